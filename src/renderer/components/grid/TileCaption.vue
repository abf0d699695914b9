<template>
  <span class="row caption small"><slot /></span>
</template>

<style scoped>
.caption {
  position: absolute;
  inset: auto 0 0;
  gap: 5px;
  padding: 1px 6px;
  border-radius: 0 0 var(--radius) var(--radius);
  background: var(--scrim);
  color: var(--on-scrim);
}

/* On small tiles the words would hide the face. */
@container (max-width: 84px) {
  .caption {
    inset: auto auto 0 0;
    padding: 3px;
    border-radius: 0 var(--radius);
  }
  .caption :deep(.clipped) {
    position: absolute;
    opacity: 0;
  }
}
</style>
