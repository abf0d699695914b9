<script setup lang="ts">
import FormField from '../../components/FormField.vue';
import { useSearchForm } from './form.ts';

const form = useSearchForm();
</script>

<template>
  <FormField
    label="Your email address or site"
    hint="Wikimedia asks who is searching, and answers faster if you say. Every site that is asked sees it."
  >
    <input v-model.trim="form.contact" maxlength="200" autocomplete="email" />
  </FormField>
</template>
