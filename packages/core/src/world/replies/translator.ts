import { DefinitionError } from '../../foundation/errors/errors';
import { memoize } from '../../foundation/memoize';
import { ENGLISH, type Language, languageOf } from '../../foundation/messages/language';
import { Message, type MessageValues, type Wording } from '../../foundation/messages/message';
import { Phrase } from '../../foundation/messages/phrases';
import { parseTemplate, type Template } from '../../foundation/messages/template';
import type { Text } from '../../foundation/text/styled-text';
import type { Source } from '../sources/source';

/** Templates by locale and key, as in `{ de: { 'error.cooldown': 'Warte {remaining}.' } }`. */
export type Translations = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** Words messages for their readers. */
export interface Messages {
  /** A message becomes a string in the source's locale; other text is returned as it is. */
  render(wording: Wording, source?: Source): Text;
  /** Replaces what the manager's `messages` and `locale` options gave. */
  configure(options: { readonly messages?: Translations | undefined; readonly locale?: string | undefined }): void;
}

/** The templates of one locale. */
interface Catalogue {
  readonly tag: string;
  readonly templates: ReadonlyMap<string, string>;
}

const MAX_CACHED_TEMPLATES = 4096;
const MAX_CACHED_LOCALES = 256;
const templateOf = memoize(MAX_CACHED_TEMPLATES, parseTemplate);

function normalize(locale: string): string {
  return locale.toLowerCase().replaceAll('_', '-');
}

function withLanguage(locale: string): string[] {
  const tag = normalize(locale);
  return [tag, tag.split('-', 1)[0] ?? tag];
}

/** Durations, lists and plurals follow the language of the template that is found, so no sentence mixes two. */
export class Translator implements Messages {
  private catalogues = new Map<string, Catalogue>();
  /** For sources that have none. */
  defaultLocale = 'en';
  /** The catalogues for a locale, in the order to try them. There are none until `configure`. */
  private searchOrder = (_locale: string | undefined): readonly Catalogue[] => [];

  configure({ messages = {}, locale = 'en' }: Parameters<Messages['configure']>[0]): void {
    const catalogues = Object.entries(messages).map(([written, templates]) => {
      if (typeof templates !== 'object')
        throw new DefinitionError(`Messages go under a locale: write { en: { '${written}': ... } }.`);
      const tag = normalize(written);
      return [tag, { tag, templates: new Map(Object.entries(templates)) }] as const;
    });
    this.catalogues = new Map(catalogues);
    this.defaultLocale = locale;
    this.searchOrder = memoize(MAX_CACHED_LOCALES, (own) => this.cataloguesFor(own));
  }

  render(wording: Wording, source?: Source): Text {
    return wording instanceof Message ? this.format(wording, source) : wording;
  }

  format(message: Message, source: Source | undefined): string {
    const { key, template, values } = message;
    if (key === '') {
      if (message instanceof Phrase) return message.textIn(languageOf(normalize(source?.locale ?? this.defaultLocale)));
      // A message with no key is an author's own, such as a cooldown's, and so is in the manager's language.
      return this.fillText(template, values, languageOf(normalize(this.defaultLocale)), source);
    }
    if (this.catalogues.size > 0) {
      for (const { tag, templates } of this.searchOrder(source?.locale)) {
        const translated = templates.get(key);
        if (typeof translated === 'string') return this.fillText(translated, values, languageOf(tag), source);
      }
    }
    return this.fillText(template, values, ENGLISH, source);
  }

  private fillText(text: string, values: MessageValues | undefined, language: Language, source?: Source): string {
    return values === undefined ? text : this.fill(templateOf(text), values, language, source);
  }

  private fill(template: Template, values: MessageValues, language: Language, source: Source | undefined): string {
    let text = '';
    let afterAbbreviation = false;
    for (const part of template) {
      if (typeof part === 'string') {
        text += afterAbbreviation && text.endsWith('.') ? part.replace(/^\.(?!\.)/, '') : part;
        continue;
      }
      const { name, forms } = part;
      const value: unknown = values[name];
      afterAbbreviation = false;
      if (forms) {
        const count = Number(value);
        const form = forms.get(`=${count}`) ?? forms.get(language.plural(count)) ?? forms.get('other');
        text += this.fill(form ?? [], values, language, source);
      } else if (typeof value === 'string') text += value;
      else if (value instanceof Phrase) {
        text += value.textIn(language);
        afterAbbreviation = value.isAbbreviated;
      } else if (value instanceof Message) text += this.format(value, source);
      else text += typeof value === 'number' || typeof value === 'bigint' ? String(value) : `{${name}}`;
    }
    return text;
  }

  private cataloguesFor(locale: string | undefined): readonly Catalogue[] {
    const own = locale === undefined ? [] : withLanguage(locale);
    // The built-in templates are the English catalogue, so a reader of English never falls back to another language.
    const tags = new Set([...own, ...(own.includes('en') ? [] : withLanguage(this.defaultLocale)), 'en']);
    return [...tags].flatMap((tag) => this.catalogues.get(tag) ?? []);
  }
}
