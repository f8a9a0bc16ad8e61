/** A chat component as servers send it. */
export type Component = string | number | boolean | null | undefined | readonly Component[] | ComponentObject;

interface ComponentObject {
  readonly text?: Component;
  /** In an NBT list of mixed kinds, a plain value stands under the empty key. */
  readonly ''?: Component;
  readonly translate?: string;
  readonly with?: readonly Component[];
  readonly extra?: readonly Component[];
  /** On a player's name, vanilla puts their account name here. */
  readonly insertion?: string;
}

/** The game's wording, by translation key. */
export type Language = Readonly<Record<string, string>>;

/** A component that is one translated sentence. */
export interface Translation {
  readonly key: string;
  readonly values: readonly Component[];
}

const DEEPEST = 32;
const COLOR_CODE = /§[\da-fk-orx]/gi;

function isList(component: Component): component is readonly Component[] {
  return Array.isArray(component);
}

function isObject(component: Component): component is ComponentObject {
  return typeof component === 'object' && component !== null && !isList(component);
}

export function parseComponent(json: string | null | undefined): Component {
  try {
    return JSON.parse(json ?? 'null') as Component;
  } catch {
    return json;
  }
}

/** Fills the `%s` and `%2$s` of one of the game's sentences, once. */
export function fillTemplate(template: string, values: readonly string[]): string {
  let next = 0;
  return template.replace(/%(?:(\d+)\$)?s|%%/g, (found, position?: string) =>
    found === '%%' ? '%' : (values[position ? Number(position) - 1 : next++] ?? ''),
  );
}

/** The text that a client would show. */
export function flatten(component: Component, language: Language, depth = 0): string {
  if (component === null || component === undefined || depth > DEEPEST) return '';
  if (typeof component !== 'object') return String(component).replace(COLOR_CODE, '');
  const inner = (part: Component): string => flatten(part, language, depth + 1);
  if (isList(component)) return component.map(inner).join('');
  const { translate: key } = component;
  const own =
    key === undefined
      ? inner(component.text ?? component[''])
      : fillTemplate(
          (Object.hasOwn(language, key) ? language[key] : undefined) ?? key,
          (component.with ?? []).map(inner),
        );
  return own + inner(component.extra);
}

/** The sentence that is the whole of a component. One that is only a part could have anything said around it. */
export function translationOf(component: Component): Translation | undefined {
  if (isList(component)) return component.length === 1 ? translationOf(component[0]) : undefined;
  if (!isObject(component)) return undefined;
  if (component.translate === undefined) return component.text === '' ? translationOf(component.extra) : undefined;
  return component.extra?.length ? undefined : { key: component.translate, values: component.with ?? [] };
}

/** The account behind a displayed name, which a team may have given a prefix. */
export function accountName(name: Component, language: Language): string {
  return (isObject(name) ? name.insertion : undefined) ?? flatten(name, language);
}
