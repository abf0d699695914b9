<script setup lang="ts">
defineProps<{ label: string; hint?: string; disabled?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <div>
    <label class="row"><input v-model="checked" type="checkbox" :disabled="disabled" />{{ label }}</label>
    <p v-if="hint" class="quiet small hint">{{ hint }}</p>
  </div>
</template>

<style scoped>
input {
  flex: none;
  width: 15px;
  height: 15px;
  margin: 0;
}
.hint {
  padding-left: 23px;
}
</style>
