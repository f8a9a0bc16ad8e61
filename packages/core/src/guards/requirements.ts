import { CommandError, DefinitionError } from '../errors/errors';
import { Refusal, RefusalError } from '../errors/refusal';
import { say } from '../messages/catalogue';
import type { Wording } from '../messages/message';
import type { CommandContext } from '../running/context';
import { andThen, firstAnswer, isPromise, type MaybePromise } from '../running/maybe-promise';
import { isWording } from '../running/replies';
import type { Arguments } from '../types/argument-type';
import type { RequirementObject, RequirementRule } from './rules';

/** A refusal, or `undefined` for a requirement that holds. */
type Verdict = MaybePromise<Refusal | undefined>;

/** The verdicts of one run, kept only when a requirement can be reached twice. */
const verdicts = new WeakMap<CommandContext, Map<RequirementRule, Verdict>>();
const combined = new WeakSet<object>();

export function validateRequirement(rule: RequirementRule, path: readonly RequirementRule[] = []): void {
  if (typeof rule === 'function' && !/^class\b/.test(Function.prototype.toString.call(rule))) return;
  if (typeof (rule as Partial<RequirementObject> | undefined)?.check !== 'function') {
    throw new DefinitionError(
      'A requirement is a function, or an object with a check method. For a class, pass an instance.',
    );
  }
  if (path.includes(rule)) throw new DefinitionError('A requirement is its own prerequisite. Break the circle.');
  for (const prerequisite of (rule as RequirementObject).requires ?? [])
    validateRequirement(prerequisite, [...path, rule]);
}

/** The refusal of the first rule that fails. */
export function checkRequirements(rules: readonly RequirementRule[], context: CommandContext, from = 0): Verdict {
  for (let index = from; index < rules.length; index++) {
    const rule = rules[index] as RequirementRule;
    const verdict = rules.length === 1 && isPlain(rule) ? ask(rule, context) : checkOnce(rule, context);
    if (verdict === undefined) continue;
    return isPromise(verdict) ? verdict.then((late) => late ?? checkRequirements(rules, context, index + 1)) : verdict;
  }
  return undefined;
}

function isPlain(rule: RequirementRule): boolean {
  return typeof rule === 'function' || (!rule.requires && !combined.has(rule));
}

function checkOnce(rule: RequirementRule, context: CommandContext): Verdict {
  const known = verdicts.get(context) ?? new Map<RequirementRule, Verdict>();
  verdicts.set(context, known);
  if (!known.has(rule)) {
    const unmet =
      typeof rule === 'function' ? undefined : firstAnswer(rule.requires ?? [], (each) => checkOnce(each, context));
    known.set(
      rule,
      andThen(unmet, (refusal) => refusal ?? ask(rule, context)),
    );
  }
  return known.get(rule);
}

function ask(rule: RequirementRule, context: CommandContext): Verdict {
  const { source, args } = context;
  try {
    const answer = typeof rule === 'function' ? rule(source, args, context) : rule.check(source, args, context);
    if (!isPromise(answer)) return judge(rule, answer);
    return Promise.resolve(answer).then(
      (late) => judge(rule, late),
      (thrown: unknown) => judgeThrown(rule, thrown),
    );
  } catch (thrown) {
    return judgeThrown(rule, thrown);
  }
}

function judge(rule: RequirementRule, answer: unknown): Refusal | undefined {
  if (answer === true) return undefined;
  const message = isWording(answer) && answer !== '' ? answer : typeof rule === 'function' ? undefined : rule.message;
  return Object.assign(new Refusal('requirement-failed', message ?? say('error.requirement-failed')), {
    requirement: rule,
  });
}

// A check that crashed has not failed: it must not let `not` or `any` pass.
function judgeThrown(rule: RequirementRule, thrown: unknown): Refusal | undefined {
  if (thrown instanceof CommandError && !(thrown instanceof RefusalError)) return judge(rule, thrown.wording);
  throw thrown;
}

function combine<Args>(
  parts: readonly RequirementRule<Args>[],
  check: (parts: readonly RequirementRule[], context: CommandContext) => MaybePromise<boolean | Wording>,
): RequirementObject<Args> {
  const rules = parts as readonly RequirementRule[];
  if (rules.length === 0) throw new DefinitionError('Give at least one requirement to combine.');
  for (const rule of rules) validateRequirement(rule);
  const requirement: RequirementObject<Args> = { check: (_source, _args, context) => check(rules, context) };
  combined.add(requirement);
  return requirement;
}

/** Ways to combine requirements. */
export const requirements = {
  /** Holds when one does, and stops there. When none does, it refuses as the first. */
  any: <Args = Arguments>(...rules: readonly RequirementRule<Args>[]): RequirementObject<Args> =>
    combine(rules, (parts, context) => {
      const refusals: Refusal[] = [];
      const held = firstAnswer(parts, (part) =>
        andThen(checkOnce(part, context), (refusal) => (refusal ? void refusals.push(refusal) : true)),
      );
      return andThen(held, (found) => found ?? (refusals[0] as Refusal).wording);
    }),

  /** Holds when each does. It refuses as the first that does not. */
  all: <Args = Arguments>(...rules: readonly RequirementRule<Args>[]): RequirementObject<Args> =>
    combine(rules, (parts, context) =>
      andThen(
        firstAnswer(parts, (part) => checkOnce(part, context)),
        (refusal) => refusal?.wording ?? true,
      ),
    ),

  /** Holds when `rule` does not. The prerequisites of `rule` must still hold. */
  not: <Args = Arguments>(
    rule: RequirementRule<Args>,
    message: Wording = say('error.requirement-failed'),
  ): RequirementObject<Args> =>
    Object.assign(
      combine([rule], (_parts, context) =>
        andThen(checkOnce(rule as RequirementRule, context), (refusal) => (refusal ? true : message)),
      ),
      { requires: typeof rule === 'function' ? undefined : rule.requires },
    ),
} as const;
