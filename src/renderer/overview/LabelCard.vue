<script setup lang="ts">
import { computed } from 'vue';
import type { LabelCount } from '../../shared/project.ts';
import FaceThumbnail from '../components/FaceThumbnail.vue';
import { useFaceDetails } from '../composables/face-details.ts';
import { useLiveCall } from '../composables/live-query.ts';
import { useNavigation } from '../stores/navigation.ts';

const { label } = defineProps<{ label: LabelCount; target: number }>();
const navigation = useNavigation();
const ids = useLiveCall('faces.ids', () => ({ filter: { labelId: label.id }, limit: 1 }));
const faces = useFaceDetails(() => ids.value ?? []);
const face = computed(() => [...faces.value.values()][0]);
</script>

<template>
  <button type="button" class="card stack" @click="navigation.review({ list: 'label', labelId: label.id })">
    <FaceThumbnail :face="face" />
    <strong class="clipped">{{ label.name }}</strong>
    <span class="quiet numeric">{{ label.confirmed + label.suggested }} / {{ target }}</span>
  </button>
</template>
