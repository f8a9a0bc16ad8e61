import { type ConfigDocument, type ConfigNode, isEmpty, quote } from '@commandry/config';
import type { Action } from './model';

const DEFAULT_TITLE_TICKS = 10;

/** Reads the actions under one label of `listener`, in the order in which they run. Empty ones are left out. */
export function readListener(document: ConfigDocument, node: ConfigNode, label: string): Action[] {
  const fields = document.fields(node, `The listener ${quote(label)}`, [
    'commands',
    'commandsWithPerm',
    'broadcast',
    'broadcastWithPerm',
    'actionbar',
    'title',
  ]);
  const texts = (kind: 'command' | 'broadcast' | 'actionbar', value: ConfigNode | undefined, perm?: string): Action[] =>
    document.texts(value, kind === 'command' ? 'commands' : kind).map(({ text }) => ({ kind, text, perm }));

  const forHolders = (
    kind: 'command' | 'broadcast',
    key: 'commands' | 'broadcast',
    section: ConfigNode | undefined,
  ): Action[] => {
    const parts = document.fields(section, `${key}WithPerm`, [key, 'perm']);
    const perm = document.text(parts.perm, 'perm')?.text.trim();
    const actions = texts(kind, parts[key], perm);
    if (perm !== undefined || actions.length === 0 || !section) return actions;
    document.warn(section, `${key}WithPerm has no perm, so it is skipped.`, 'Add "perm: some.permission".');
    return [];
  };

  const bar =
    fields.actionbar?.kind === 'text'
      ? { bar: fields.actionbar, perm: undefined }
      : document.fields(fields.actionbar, 'actionbar', ['bar', 'perm']);
  return [
    ...texts('command', fields.commands),
    ...document
      .entries(fields.commandsWithPerm, 'commandsWithPerm')
      .flatMap(({ value }) => forHolders('command', 'commands', value)),
    ...texts('broadcast', fields.broadcast),
    ...forHolders('broadcast', 'broadcast', fields.broadcastWithPerm),
    ...withPerm(document, bar.perm, texts('actionbar', bar.bar)),
    ...readTitle(document, fields.title),
  ];
}

function readTitle(document: ConfigDocument, node: ConfigNode | undefined): Action[] {
  const keys = ['title', 'subTitle', 'perm', 'ticksToDisplay'] as const;
  const fields: Partial<Record<(typeof keys)[number], ConfigNode>> =
    node?.kind === 'text' ? { title: node } : document.fields(node, 'title', keys);
  const title = document.text(fields.title, 'title')?.text ?? '';
  const subtitle = document.text(fields.subTitle, 'subTitle')?.text ?? '';
  const given = document.text(fields.ticksToDisplay, 'ticksToDisplay');
  const isValid = given && /^\d{1,9}(\.0+)?$/.test(given.text.trim());
  if (given && !isValid) {
    document.warn(
      given,
      `${quote(given.text)} is not a number of ticks, so ${DEFAULT_TITLE_TICKS} is used.`,
      'Write a whole number; 20 is a second.',
    );
  }
  const ticks = isValid ? Number(given.text) : DEFAULT_TITLE_TICKS;
  return title || subtitle ? withPerm(document, fields.perm, [{ kind: 'title', title, subtitle, ticks }]) : [];
}

/** No permission means everyone, so one that cannot be read must mean nobody. */
function withPerm(document: ConfigDocument, node: ConfigNode | undefined, actions: readonly Action[]): Action[] {
  const perm = document.text(node, 'perm')?.text.trim();
  if (perm === undefined && !isEmpty(node)) return [];
  return actions.map((action) => ({ ...action, perm }));
}
