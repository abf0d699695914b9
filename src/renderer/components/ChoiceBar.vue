<script setup lang="ts" generic="Value extends string | number | boolean">
import { useId } from 'vue';

// One of a few choices, all in view.
defineProps<{ label: string; choices: readonly { value: Value; title: string }[] }>();
const chosen = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <div class="bar" role="radiogroup" :aria-label="label">
    <label v-for="{ value, title } in choices" :key="String(value)" :class="{ chosen: value === chosen }">
      <input v-model="chosen" type="radio" :name="name" :value="value" />{{ title }}
    </label>
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  flex: none;
  padding: 2px;
  border-radius: var(--radius);
  background: var(--sunken);
}
label {
  position: relative;
  flex: 1 1 auto;
  padding: 0 var(--space-3);
  border-radius: 4px;
  color: var(--text-quiet);
  line-height: calc(var(--control-height) - 4px);
  text-align: center;
  white-space: nowrap;
}
.chosen {
  background: var(--raised);
  box-shadow: 0 1px 2px rgb(0 0 0 / 20%);
  color: var(--text);
}
label:has(:focus-visible) {
  outline: 2px solid var(--accent-text);
}
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}
</style>
