<script setup lang="ts">
import { fileNameOf } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import AppDialog from '../../components/AppDialog.vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import FormField from '../../components/FormField.vue';
import JobProgress from '../../components/JobProgress.vue';
import { useAddModel } from './add-model.ts';
import OptionalNumberField from './OptionalNumberField.vue';

const emit = defineEmits<{ close: []; added: [] }>();
const { form, source, running, problem, chooseFile, add } = useAddModel(() => emit('added'));
const places = [
  { value: 'file', title: 'From a file' },
  { value: 'url', title: 'From the web' },
] as const;
const channelPattern = String.raw`\s*-?[\d.]+(([\s,]+-?[\d.]+){2})?\s*`;
</script>

<template>
  <AppDialog title="Add a model" :width="580" @close="emit('close')">
    <form class="stack" @submit.prevent="add">
      <p class="quiet">
        An OpenCV LBP cascade (XML), or as ONNX: YuNet, a YOLOv8-style detector of one class, or any network
        from a picture to a vector. Faceset tells which it is.
      </p>
      <ChoiceBar v-model="form.from" label="Where the model is" :choices="places" />
      <div v-if="form.from === 'file'" class="row">
        <AppButton autofocus @click="chooseFile">Choose a file…</AppButton>
        <span class="grow clipped" :title="form.file">{{ fileNameOf(form.file) }}</span>
      </div>
      <input v-else v-model="form.url" type="url" aria-label="Address" placeholder="https://" required />
      <div class="columns">
        <FormField label="Name"
          ><input v-model="form.title" maxlength="100" placeholder="As the file"
        /></FormField>
        <FormField label="Licence"
          ><input v-model="form.licence" maxlength="200" placeholder="Not stated"
        /></FormField>
      </div>
      <FormField label="SHA-256" hint="If you give one, any other file is refused.">
        <input
          v-model="form.sha256"
          pattern="\s*[0-9a-fA-F]{64}\s*"
          title="64 hexadecimal digits"
          spellcheck="false"
        />
      </FormField>
      <details>
        <summary>How an embedder takes its pictures</summary>
        <div class="columns">
          <FormField label="Mean" hint="One number, or three.">
            <input v-model="form.mean" :pattern="channelPattern" placeholder="Such as 127.5" />
          </FormField>
          <FormField label="Deviation" hint="Bytes, or fractions of 255.">
            <input v-model="form.deviation" :pattern="channelPattern" placeholder="Such as 128" />
          </FormField>
          <OptionalNumberField
            v-model="form.size"
            label="Size in pixels"
            usual="As the model says"
            :min="8"
            :max="2048"
            :step="1"
          />
          <FormField label="Channel order">
            <select v-model="form.channelOrder">
              <option value="rgb">RGB</option>
              <option value="bgr">BGR</option>
            </select>
          </FormField>
          <FormField label="Crop">
            <select v-model="form.crop">
              <option :value="undefined">A square around it</option>
              <option value="aligned">Aligned (ArcFace)</option>
              <option value="box">The box, squeezed</option>
            </select>
          </FormField>
        </div>
      </details>
      <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
      <JobProgress v-if="running" :job="running" />
      <AppButton v-else class="add" type="submit" look="primary" :disabled="!source">Add</AppButton>
    </form>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
}
summary {
  font-weight: 500;
  cursor: pointer;
}
details .columns {
  grid-template-columns: repeat(3, minmax(0, 1fr));
  margin-top: var(--space-3);
}
.problem {
  color: var(--danger);
  overflow-wrap: anywhere;
}
.add {
  align-self: end;
}
</style>
