<script setup lang="ts">
import FormField from '../../components/FormField.vue';
import { useSearchForm } from './form.ts';
import OpenListButton from './OpenListButton.vue';

const form = useSearchForm();
</script>

<template>
  <div class="stack">
    <FormField label="Picture URLs, one a line" hint="A table of URLs and labels works too.">
      <textarea v-model="form.urlsText" rows="12" wrap="off" spellcheck="false" placeholder="https://" />
    </FormField>
    <div><OpenListButton @read="form.urlsText = $event" /></div>
    <FormField label="Label" hint="For URLs that have none of their own.">
      <input v-model="form.urlsLabel" maxlength="255" placeholder="No label" />
    </FormField>
  </div>
</template>

<style scoped>
textarea {
  resize: vertical;
}
</style>
