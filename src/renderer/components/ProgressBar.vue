<script setup lang="ts">
// Without a fraction it shows that work goes on, but not how far.
defineProps<{ label: string; fraction: number | null }>();
</script>

<template>
  <div
    class="track"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="fraction === null ? undefined : Math.round(fraction * 100)"
  >
    <div
      class="fill"
      :class="{ unknown: fraction === null }"
      :style="fraction === null ? undefined : { transform: `scaleX(${Math.min(1, fraction)})` }"
    />
  </div>
</template>

<style scoped>
.track {
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--line);
}
.fill {
  height: 100%;
  background: var(--accent);
  transform-origin: left;
  transition: transform 0.2s;
}
.unknown {
  width: 30%;
  animation: sweep 1.2s steps(18) infinite;
}
@keyframes sweep {
  from {
    transform: translateX(-100%);
  }
  to {
    transform: translateX(340%);
  }
}
</style>
