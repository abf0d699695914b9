<script setup lang="ts">
import { computed, ref } from 'vue';
import { serviceTitles, tagSourceIds, tagText, type NameReport } from '../../../shared/collect.ts';
import AppButton from '../../components/AppButton.vue';
import TagFinder from './TagFinder.vue';

// Whom a source took a name to mean, and the way to choose another.
const { choice } = defineProps<{ choice: NameReport['tags'][number]; disabled: boolean }>();
const emit = defineEmits<{ choose: [tag: string] }>();
const source = computed(() => tagSourceIds.find((id) => id === choice.source));
const isChanging = ref(false);
</script>

<template>
  <div class="row tags">
    <span class="quiet"
      >{{ serviceTitles[choice.source] }} tag: <strong>{{ tagText(choice) }}</strong></span
    >
    <template v-if="isChanging && !disabled">
      <TagFinder class="line" :source :offered="choice.runnersUp" @pick="emit('choose', $event.tag)" />
      <p class="line quiet small">
        Choosing another rejects the faces that this search found, and searches again.
      </p>
    </template>
    <template v-else-if="source || choice.runnersUp.length > 0">
      <AppButton :disabled :aria-label="`Change the tag ${choice.tag}`" @click="isChanging = true"
        >Change</AppButton
      >
      <p v-if="choice.others[0]" class="line quiet small">
        It could also mean {{ choice.runnersUp.map(tagText).join(', ') }}
      </p>
    </template>
  </div>
</template>

<style scoped>
.tags {
  flex-wrap: wrap;
}
.line {
  flex-basis: 100%;
}
</style>
