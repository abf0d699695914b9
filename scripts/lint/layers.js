// ESLint rules that keep the shape which docs/architecture.md describes.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

/** The folders of each program, top first. Each may import only from the rows below its own. */
const layers = {
  main: [
    ['cli'],
    ['server', 'desktop'],
    ['api'],
    ['collect', 'identify', 'maintain', 'sample'],
    ['intake', 'export'],
    ['learn', 'video'],
    ['curate', 'map', 'words'],
    ['process'],
    ['vectors', 'media'],
    ['project', 'neighbours'],
    ['vision'],
    ['jobs'],
    ['base'],
  ],
  renderer: [
    ['main.ts'],
    ['App.vue'],
    ['shell'],
    ['overview', 'welcome'],
    ['screens'],
    ['editor'],
    ['components'],
    ['keys'],
    ['composables'],
    ['stores'],
    ['api', 'styles', 'logo.svg'],
  ],
};

/** Each screen is a folder of its own, and they share a row. @param {string} file */
function placeOf(file) {
  const [program, top = '', screen] = relative(resolve(import.meta.dirname, '../../src'), file).split(sep);
  const rows = program === 'main' || program === 'renderer' ? layers[program] : [];
  return {
    program,
    folder: top === 'screens' ? `${top}/${screen}` : top,
    row: rows.findIndex((row) => row.includes(top)),
  };
}

/**
 * Calls `check` for each relative import, static or not, with the file that it names.
 * @param {import('eslint').Rule.RuleContext} context
 * @param {(target: string) => string | undefined} check returns the complaint, if there is one
 * @returns {import('eslint').Rule.RuleListener}
 */
function onImports(context, check) {
  return {
    /** @param {import('estree').Literal} node */
    'ImportDeclaration > .source, ImportExpression > .source, ExportNamedDeclaration > .source, ExportAllDeclaration > .source'(
      node,
    ) {
      if (typeof node.value !== 'string' || !node.value.startsWith('.')) return;
      const message = check(resolve(dirname(context.filename), node.value));
      if (message) context.report({ node, message });
    },
  };
}

/** @type {Map<string, string[]>} */
const importsByFile = new Map();

/** @param {string} file */
function importsOf(file) {
  if (!importsByFile.has(file) && existsSync(file)) {
    const found = readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+\.(?:ts|vue))'/g);
    importsByFile.set(
      file,
      [...found].map((match) => resolve(dirname(file), match[1] ?? '')),
    );
  }
  return importsByFile.get(file) ?? [];
}

/** @param {string} start @param {string} goal */
function leadsTo(start, goal) {
  const reached = new Set([start]);
  for (const file of reached) for (const next of importsOf(file)) reached.add(next);
  return reached.has(goal);
}

/** @type {Record<string, import('eslint').Rule.RuleModule>} */
export const rules = {
  downward: {
    create: (context) =>
      onImports(context, (target) => {
        const [from, to] = [placeOf(context.filename), placeOf(target)];
        if (from.row < 0) return `"${from.folder}" has no layer. Give it one in scripts/lint/layers.js.`;
        if (to.program !== from.program || to.folder === from.folder || to.row > from.row) return undefined;
        return `"${from.folder}" may import only from the layers below it, and "${to.folder}" is not one.`;
      }),
  },
  acyclic: {
    create: (context) =>
      onImports(context, (target) =>
        /\.(ts|vue)$/.test(target) && leadsTo(target, context.filename)
          ? 'This import closes a cycle.'
          : undefined,
      ),
  },
};
