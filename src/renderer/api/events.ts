import { onScopeDispose, ref } from 'vue';
import type { EngineEvent } from '../../shared/events.ts';
import { apiUrl } from './client.ts';

const listeners = new Set<(event: EngineEvent) => void>();
const stream = new EventSource(apiUrl('events'));

export const connection = ref<'opening' | 'open' | 'lost' | 'refused'>('opening');

function announce(event: EngineEvent): void {
  for (const listener of listeners) listener(event);
}

stream.onmessage = ({ data }: MessageEvent<string>) => announce(JSON.parse(data) as EngineEvent);
stream.onerror = () => (connection.value = stream.readyState === EventSource.CLOSED ? 'refused' : 'lost');
stream.onopen = () => {
  connection.value = 'open';
  // Anything may have happened while nobody listened.
  announce({ type: 'project' });
};

export function onEngineEvent(listener: (event: EngineEvent) => void): void {
  listeners.add(listener);
  onScopeDispose(() => listeners.delete(listener));
}
