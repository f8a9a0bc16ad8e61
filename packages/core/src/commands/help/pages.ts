import { listOf, say } from '../../foundation/messages/catalogue';
import type { Message } from '../../foundation/messages/message';
import type { Describe } from '../../language/syntax/descriptions';
import type { DescriptionText } from '../../language/syntax/elements';
import type { Parameter } from '../../language/syntax/parameter';
import { usageOf } from '../../language/syntax/pattern';
import type { Route } from '../../language/tree/route';
import { usageFor } from '../../language/tree/usage';
import type { Messages } from '../../world/replies/translator';
import type { Source } from '../../world/sources/source';

/** Words the lines of help for one reader. */
export class HelpWriter {
  constructor(
    private readonly messages: Messages,
    private readonly describe: Describe,
    private readonly reader: Source,
  ) {}

  heading(topic: readonly string[], commands: readonly Route[]): Message {
    if (topic.length === 0) return say('help.heading');
    const [first] = commands;
    const name =
      (this.reader.prefix ?? '') +
      (first?.pattern.literals.slice(0, topic.length).map((each) => each.name) ?? topic).join(' ');
    const [description] = this.linesOf(first?.groupDescriptions.get(topic.length));
    if (description === undefined) return say('help.heading.topic', { topic: name });
    return say('help.heading.described', { topic: name, description });
  }

  summary(command: Route): Message {
    const usage = usageFor(command, this.reader);
    const [description] = this.descriptionOf(command);
    if (description === undefined) return say('help.command', { usage });
    return say('help.command.described', { usage, description });
  }

  descriptionOf({ descriptions, pattern }: Route): string[] {
    return this.linesOf(descriptions.get(pattern.literals.length));
  }

  /** What the heading of a group leaves out of its description. */
  preface(topic: readonly string[], [first]: readonly Route[]): Message[] {
    return this.linesOf(first?.groupDescriptions.get(topic.length))
      .slice(1)
      .map((line) => say('help.more', { line }));
  }

  details(command: Route): Message[] {
    const { pattern, descriptions, groupDescriptions } = command;
    const isGroups = descriptions.get(pattern.literals.length) === groupDescriptions.get(pattern.literals.length);
    const aliases = pattern.literals.flatMap(({ spellings }, index) => {
      const before = pattern.literals.slice(0, index).map(({ name }) => name);
      return [...spellings.values()].slice(1).map((alias) => [...before, alias].join(' '));
    });
    return [
      ...(isGroups ? [] : this.descriptionOf(command).slice(1)).map((line) => say('help.more', { line })),
      ...(aliases.length > 0 ? [say('help.aliases', { names: listOf(aliases, 'and') })] : []),
      ...pattern.parameters.filter((each) => each.isOpenTo(this.reader)).map((each) => this.parameter(each)),
    ];
  }

  private linesOf(description: DescriptionText | undefined): string[] {
    return this.describe(description, this.reader)?.split('\n') ?? [];
  }

  private parameter(parameter: Parameter): Message {
    const { kind, label, long, short, declared } = parameter;
    const flagNames = short === undefined || long === undefined ? label : `${label}, -${short}`;
    const name = kind === 'argument' ? usageOf(parameter) : flagNames;
    const facts = factsOf(parameter)
      .map((fact) => String(this.messages.render(fact, this.reader)))
      .join(', ');
    const description = this.describe(declared.description, this.reader);
    if (description === undefined) return say('help.parameter', { name, facts });
    return say('help.parameter.described', { name, facts, description });
  }
}

function factsOf(parameter: Parameter): (string | Message)[] {
  const { isSwitch, expected, repeats, declared } = parameter;
  const [min, max] = [parameter.min, parameter.max].map((bound) =>
    bound === undefined ? undefined : parameter.formatBound(bound),
  );
  const facts = [isSwitch ? say('help.switch') : expected];
  if (min !== undefined)
    facts.push(max === undefined ? say('help.range.min', { min }) : say('help.range.between', { min, max }));
  else if (max !== undefined) facts.push(say('help.range.max', { max }));
  if (parameter.isCommaList) facts.push(say('help.commas'));
  if (repeats) facts.push(say('help.repeats'));
  if (declared.defaultText) facts.push(say('help.default', { value: declared.defaultText }));
  return facts;
}
