<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { useKeys } from '../../keys/keys.ts';
import { useWords } from '../../stores/words.ts';

const words = useWords();
const box = useTemplateRef('box');
useKeys({
  title: 'Words',
  bindings: [{ keys: ['d'], title: 'Find by description', run: () => box.value?.focus() }],
});
</script>

<template>
  <input
    ref="box"
    v-model="words.typed"
    type="search"
    maxlength="200"
    aria-label="Find by description"
    placeholder="Find: smiling, in a hat…"
    @keydown.enter="box?.blur()"
  />
</template>

<style scoped>
input {
  flex: 0 1 200px;
  border-color: var(--line);
  background: var(--panel);
}
</style>
