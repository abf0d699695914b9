<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import AppButton from '../../components/AppButton.vue';
import { useKeys } from '../../keys/keys.ts';
import { useNavigation } from '../../stores/navigation.ts';

const { goBack } = useNavigation();
useKeys({ title: 'These faces', bindings: [{ keys: ['b'], title: 'Go back', run: goBack }] });
</script>

<template>
  <AppButton look="quiet" :icon="ArrowLeft" shortcut="B" @click="goBack">Back</AppButton>
</template>
