<script setup lang="ts">
import { FolderPlus, Globe, ImagePlus, Users } from '@lucide/vue';
import AppButton from './AppButton.vue';
import EmptyState from './EmptyState.vue';
import { useAdding } from '../stores/adding.ts';
import { useNavigation } from '../stores/navigation.ts';

const [adding, navigation] = [useAdding(), useNavigation()];
</script>

<template>
  <EmptyState
    :icon="Users"
    title="Who should be in this set?"
    text="Paste a list of names to search the web for them, or drop in a folder of pictures for each. Your originals are copied, never changed."
  >
    <AppButton look="primary" :icon="Globe" @click="navigation.go('search')">Start from names</AppButton>
    <AppButton :icon="FolderPlus" @click="adding.choose('folders')">Add folders</AppButton>
    <AppButton :icon="ImagePlus" @click="adding.choose('files')">Add files</AppButton>
  </EmptyState>
</template>
