import { onScopeDispose, shallowReactive } from 'vue';

export interface KeyBinding {
  /** Lower-case `KeyboardEvent.key` values, after any of `mod+`, `alt+` and `shift+`. `mod` is Ctrl or Command. */
  keys: string[];
  /** What `?` lists it as. Without one it is not listed. */
  title?: string;
  /** How `?` shows the keys, where listing them all would be noise. */
  shownAs?: string;
  run(event: KeyboardEvent): unknown;
}

export interface KeyScope {
  title: string;
  bindings: KeyBinding[];
  /** An `overlay` silences screens while it is up; `global` keys work throughout. */
  layer?: 'global' | 'screen' | 'overlay';
  enabled?: () => boolean;
}

const scopes = shallowReactive<KeyScope[]>([]);

/** Binds keys for as long as the calling component lives. */
export function useKeys(scope: KeyScope): void {
  scopes.push(scope);
  onScopeDispose(() => scopes.splice(scopes.indexOf(scope), 1));
}

/** Newest first, which is the order in which they get a key. */
export function activeScopes(): KeyScope[] {
  const enabled = scopes.filter((scope) => scope.enabled?.() ?? true).reverse();
  const covered = enabled.some(({ layer }) => layer === 'overlay');
  return enabled.filter(({ layer = 'screen' }) => !covered || layer !== 'screen');
}

function nameOf(event: KeyboardEvent): string {
  const key = event.key === ' ' ? 'space' : event.key.toLowerCase();
  // For `?` and the like, Shift is how the character is typed, and differs between layouts.
  const shifted = event.shiftKey && /^[a-z]/.test(key);
  return `${event.ctrlKey || event.metaKey ? 'mod+' : ''}${event.altKey ? 'alt+' : ''}${shifted ? 'shift+' : ''}${key}`;
}

export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    target.matches('textarea, input:not([type=range], [type=checkbox], [type=radio])')
  );
}

function belongsToControl({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (isTextField(target) || target.closest('dialog, [role=menu]')) return true;
  if (ctrlKey || metaKey) return false;
  if (target.matches('select')) return key !== 'Escape';
  if (target.matches('input')) return /^(Arrow|Page|Home|End| |Enter)/.test(key);
  return target.matches('button, a, summary') && (key === 'Enter' || key === ' ');
}

export function dispatchKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || belongsToControl(event)) return;
  const name = nameOf(event);
  const binding = activeScopes()
    .flatMap(({ bindings }) => bindings)
    .find(({ keys }) => keys.includes(name));
  if (!binding) return;
  event.preventDefault();
  binding.run(event);
}

const keyNames: Record<string, string> = {
  mod: navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl',
  escape: 'Esc',
  pageup: 'Page Up',
  pagedown: 'Page Down',
  arrowleft: '←',
  arrowright: '→',
  arrowup: '↑',
  arrowdown: '↓',
};

export function keyLabel(key: string): string {
  return key
    .split(/\+(?=.)/)
    .map((part) => keyNames[part] ?? part.charAt(0).toUpperCase() + part.slice(1))
    .join(' ');
}
