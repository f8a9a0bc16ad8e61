import { checkKeys } from '../../foundation/errors/checks';
import { DefinitionError, type ErrorCode } from '../../foundation/errors/errors';
import { say } from '../../foundation/messages/catalogue';
import type { Message } from '../../foundation/messages/message';
import { nearest } from '../../foundation/text/nearest';
import { excerpt } from '../../foundation/text/printable';
import { type Color, StyledText } from '../../foundation/text/styled-text';
import { fold, splitWords } from '../../foundation/text/words';
import { nearestChild } from '../../language/diagnosis/hints';
import { Match } from '../../language/matching/match';
import type { Search } from '../../language/matching/search';
import type { HelpCommand } from '../../language/router';
import type { Describe } from '../../language/syntax/descriptions';
import { isListed } from '../../language/tree/access';
import type { Node } from '../../language/tree/node';
import type { Route } from '../../language/tree/route';
import type { SuggestionRequest } from '../../language/types/argument-type';
import type { Command } from '../../pipeline/actions/action';
import type { CommandContext } from '../../pipeline/actions/context';
import { Failure, FailureError } from '../../pipeline/failures/failure';
import type { Translator } from '../../world/replies/translator';
import type { Viewer } from '../../world/sources/viewer';
import type { CommandTable } from '../declaring/command-table';
import { ROOT_SCOPE } from '../declaring/inheritance';
import { HelpWriter } from './pages';
import { byName, commandsAbout, commandsMentioning } from './topics';

/** How the built-in help looks. */
export interface HelpOptions {
  /** `help` unless given. Aliases go as in a syntax: `help|?`. */
  readonly name?: string | undefined;
  /** Lines on a page, beside its heading. It is 7 unless given. */
  readonly pageSize?: number | undefined;
  /** How commands are listed. It is by `name` unless given. */
  readonly order?: 'name' | 'declaration' | undefined;
}

const PAGE_NUMBER = /^\d{1,6}$/;

/** Whoever asks for help gets an answer, also where the same code is `silent`. */
function refusal(code: ErrorCode, wording: Message): FailureError {
  return new FailureError(new Failure(code, wording, { told: 'always' }));
}

/** `help`, `help <command>`, `help <word>` and `<command> help`, each with an optional page. */
export class Help implements HelpCommand {
  readonly name: string;
  private readonly pageSize: number;
  private readonly compare: (a: Route, b: Route) => number;
  private readonly command: Command;

  constructor(
    table: CommandTable,
    private readonly root: Node,
    private readonly messages: Translator,
    private readonly describe: Describe,
    options: HelpOptions,
  ) {
    checkKeys(options, ['name', 'pageSize', 'order'], 'help');
    const { name = 'help', pageSize = 7, order = 'name' } = options;
    if (!['name', 'declaration'].includes(order))
      throw new DefinitionError(`Help is ordered by "name" or "declaration", not "${order}".`);
    this.compare = order === 'name' ? byName : (a, b) => a.order - b.order;
    if (!Number.isInteger(pageSize) || pageSize < 1)
      throw new DefinitionError(`A help page needs at least one line, not ${pageSize}.`);
    this.pageSize = pageSize;
    const suggest = this.suggest.bind(this);
    this.command = table.define(ROOT_SCOPE, {
      syntax: [
        { kind: 'literal', names: name.split('|') },
        { kind: 'argument', name: 'command', optional: true, rest: true, defaultText: '', suggest },
      ],
      // Below any `help` of an author's own.
      options: { description: say('help.description'), priority: Number.MIN_SAFE_INTEGER, owner: 'the built-in help' },
      handler: (_source, { command }, context) => this.answer(splitWords(command as string), context),
    }).command;
    this.name = this.command.pattern.path;
  }

  /** Reads `<command> help [page]`, for a line that matches nothing else. */
  askedAtEnd(search: Search): Match | undefined {
    const { line, origin, deepest } = search;
    if (origin.depth > 0 || deepest === origin || search.options?.only) return undefined;
    let start = line.wordStart(line.end);
    const page = PAGE_NUMBER.test(line.wordAt(start)) ? ` ${line.wordAt(start)}` : '';
    if (page !== '') start = line.wordStart(line.skipSpaceBack(start));
    if (start <= search.start || !this.command.pattern.literals[0]?.accepts(line.wordAt(start))) return undefined;
    const topic = splitWords(line.text.slice(search.start, start));
    if (topic.length === 0 || !this.isTopic(topic, search.query)) return undefined;
    return new Match(this.command, { command: topic.join(' ') + (page || ' 1') }, line.end, []);
  }

  private isTopic(words: readonly string[], viewer: Viewer): boolean {
    return commandsAbout(words, this.root, viewer).length > 0;
  }

  private about(topic: readonly string[], viewer: Viewer): Route[] {
    return commandsAbout(topic, this.root, viewer).sort(this.compare);
  }

  /** The words without the reader's prefix, unless a command's name starts that way, as `/wand` does. */
  private withoutPrefix(words: readonly string[], viewer: Viewer): readonly string[] {
    const { prefix = '' } = viewer.caller;
    const text = words.join(' ');
    const hasPrefix = prefix !== '' && text.startsWith(prefix);
    if (!hasPrefix) return words;
    const bare = splitWords(text.slice(prefix.length));
    return !this.isTopic(bare, viewer) && this.isTopic(words, viewer) ? words : bare;
  }

  private answer(words: readonly string[], context: CommandContext): StyledText[] {
    const { caller } = context;
    const hasPage = PAGE_NUMBER.test(words.at(-1) ?? '');
    const topic = this.withoutPrefix(hasPage ? words.slice(0, -1) : words, context);
    const page = hasPage ? Number(words.at(-1)) : 1;
    const writer = new HelpWriter(this.messages, this.describe, caller);
    const isSearch = !this.isTopic(topic.slice(0, 1), context);
    const commands = isSearch ? commandsMentioning(topic, this.about([], context), writer) : this.about(topic, context);
    if (commands.length === 0) throw this.unknown(topic, context);

    const isExplained = ({ pattern }: Route): boolean =>
      topic.length > 0 && (commands.length === 1 || (!isSearch && pattern.literals.length <= topic.length));
    const inGray = (detail: Message) => () => this.paint(detail, context, 'gray');
    // Only the lines of the page that is asked for get worded.
    const lines = [
      ...(isSearch ? [] : writer.preface(topic, commands).map(inGray)),
      ...commands.flatMap((command) => [
        () => this.paint(writer.summary(command), context),
        ...(isExplained(command) ? writer.details(command).map(inGray) : []),
      ]),
    ];
    const pages = Math.ceil(lines.length / this.pageSize);
    if (page < 1 || page > pages) throw refusal('out-of-range', say('help.no-page', { page, pages }));

    const heading = isSearch
      ? say('help.heading.search', { words: excerpt(topic.join(' ')) })
      : writer.heading(topic, commands);
    const next = (caller.prefix ?? '') + excerpt([this.name, ...topic, page + 1].join(' '));
    return [
      this.paint(pages > 1 ? say('help.page', { heading, page, pages }) : heading, context, 'gold'),
      ...lines.slice((page - 1) * this.pageSize, page * this.pageSize).map((line) => line()),
      ...(page < pages ? [this.paint(say('help.next', { command: next }), context, 'gray')] : []),
    ];
  }

  private paint(message: Message, { caller }: Viewer, color?: Color): StyledText {
    return new StyledText([{ text: this.messages.format(message, caller), ...(color && { color }) }]);
  }

  private unknown(topic: readonly string[], viewer: Viewer): FailureError {
    const message = say('error.unknown-command', { word: excerpt(topic.join(' ')) });
    const [before, last = ''] = [topic.slice(0, -1), topic.at(-1)];
    const near =
      before.length === 0
        ? nearestChild(this.root, last, viewer)?.name
        : nearest(last, this.wordsAfter(before, viewer));
    return refusal('unknown-command', near === undefined ? message : say('hint.nearest', { message, name: near }));
  }

  private suggest(request: SuggestionRequest): string[] {
    if (request.words.length > 0) return this.wordsAfter(request.words, request);
    const roots = this.root.names.startingWith(fold(request.partial));
    return roots.flatMap((node) => {
      const command = node.find((each) => isListed(each, request));
      return command ? node.literalOf(command).completions(fold(request.partial)) : [];
    });
  }

  private wordsAfter(topic: readonly string[], viewer: Viewer): string[] {
    return this.about(topic, viewer).flatMap(({ pattern }) => pattern.literals[topic.length]?.name ?? []);
  }
}
