import { andThen, firstAnswer, isPromise, type MaybePromise } from '../../foundation/async/maybe-promise';
import { CommandError, DefinitionError } from '../../foundation/errors/errors';
import { say } from '../../foundation/messages/catalogue';
import { isWording, type Wording } from '../../foundation/messages/message';
import type { Arguments } from '../../language/types/argument-type';
import type { CommandContext } from '../actions/context';
import type { RequirementCheck, RequirementObject, RequirementRule } from '../actions/rules';
import { Failure, FailureError, type FailureFacts } from '../failures/failure';
import { RunContext } from '../runs/run-context';

/** Why a requirement does not hold. */
interface Unmet {
  readonly rule: RequirementRule;
  readonly wording: Wording;
  /** Set when it failed without saying no, which must not let `not` pass. */
  readonly doubt?: 'unmet prerequisite' | 'unclear answer' | 'error' | undefined;
  readonly thrown?: FailureFacts['thrown'];
}

/** `undefined` for a requirement that holds. */
type Verdict = MaybePromise<Unmet | undefined>;

/** The verdicts of one run, kept only when a requirement can be reached twice. */
const verdicts = new WeakMap<CommandContext, Map<RequirementRule, Verdict>>();
/** How each combination reaches its verdict. Keyed by `check`, so that a copy of the object is still recognised. */
const combinations = new WeakMap<object, (context: CommandContext) => Verdict>();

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

/** The failure of the first rule that does not hold. */
export function checkRequirements(
  rules: readonly RequirementRule[],
  context: CommandContext,
): MaybePromise<Failure | undefined> {
  const [only] = rules;
  const verdict = rules.length === 1 && typeof only === 'function' ? ask(only, context) : checkAll(rules, context);
  return andThen(verdict, toFailure);
}

function toFailure(unmet: Unmet | undefined): Failure | undefined {
  return unmet && new Failure('requirement-failed', unmet.wording, { requirement: unmet.rule, thrown: unmet.thrown });
}

function checkAll(rules: readonly RequirementRule[], context: CommandContext): Verdict {
  return firstAnswer(rules, (rule) => checkOnce(rule, context));
}

function checkOnce(rule: RequirementRule, context: CommandContext): Verdict {
  const known = verdicts.get(context) ?? new Map<RequirementRule, Verdict>();
  verdicts.set(context, known);
  if (!known.has(rule)) {
    const prerequisites = checkAll(typeof rule === 'function' ? [] : (rule.requires ?? []), context);
    const blame = (unmet: Unmet): Unmet => ({ ...unmet, doubt: 'unmet prerequisite' });
    const verdict = andThen(prerequisites, (unmet) => (unmet ? blame(unmet) : ask(rule, context)));
    known.set(rule, verdict);
  }
  return known.get(rule);
}

function ask(rule: RequirementRule, context: CommandContext): Verdict {
  const combination = combinations.get(typeof rule === 'function' ? rule : (rule as { check: object }).check);
  if (combination) return andThen(combination(context), (unmet) => unmet && { ...unmet, rule });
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

function judge(rule: RequirementRule, answer: unknown): Unmet | undefined {
  if (answer === true) return undefined;
  if (isWording(answer) && answer !== '') return { rule, wording: answer };
  const wording = (typeof rule === 'function' ? undefined : rule.message) ?? say('error.requirement-failed');
  return { rule, wording, doubt: answer === false ? undefined : 'unclear answer' };
}

// A check that crashed has not failed: it must not let `not` or `any` pass.
function judgeThrown(rule: RequirementRule, thrown: unknown): Unmet | undefined {
  if (!(thrown instanceof CommandError) || thrown instanceof FailureError) throw thrown;
  const unmet = judge(rule, thrown.wording);
  // An error with a cause reports a fault, such as a database that is down.
  return unmet && thrown.cause !== undefined ? { ...unmet, doubt: 'error', thrown: { cause: thrown } } : unmet;
}

function negate(unmet: Unmet, context: CommandContext): Unmet | undefined {
  if (unmet.doubt !== 'unclear answer') return unmet.doubt && unmet;
  RunContext.runOf(context).invocation.services.logger.error(
    `"${context.command.usage}" was refused, because a requirement inside requirements.not returned neither true, false nor a refusal.`,
  );
  // The rule's own message says the opposite of what is required here.
  return { rule: unmet.rule, wording: say('error.requirement-failed'), doubt: 'error' };
}

function combine<Args>(
  parts: readonly RequirementRule<Args>[],
  decide: (parts: readonly RequirementRule[], context: CommandContext) => Verdict,
): RequirementObject<Args> {
  const rules = parts as readonly RequirementRule[];
  if (rules.length === 0) throw new DefinitionError('Give at least one requirement to combine.');
  for (const rule of rules) validateRequirement(rule);
  const check: RequirementCheck<Args> = (_source, _args, context) =>
    andThen(decide(rules, context), (unmet) => unmet?.wording ?? true);
  combinations.set(check, (context) => decide(rules, context));
  return { check };
}

/** Ways to combine requirements. */
export const requirements = {
  /** Holds when one does, and stops there. When none does, it refuses as the first. */
  any: <Args = Arguments>(...rules: readonly RequirementRule<Args>[]): RequirementObject<Args> =>
    combine(rules, (parts, context) => {
      const unmet: Unmet[] = [];
      const held = firstAnswer(parts, (part) =>
        andThen(checkOnce(part, context), (each) => (each ? void unmet.push(each) : true)),
      );
      return andThen(held, (found) =>
        found ? undefined : { ...(unmet[0] as Unmet), doubt: unmet.find(({ doubt }) => doubt)?.doubt },
      );
    }),

  /** Holds when each does. It refuses as the first that does not. */
  all: <Args = Arguments>(...rules: readonly RequirementRule<Args>[]): RequirementObject<Args> =>
    combine(rules, checkAll),

  /**
   * Holds when `rule` returns `false` or a refusal. Any other answer, or a prerequisite that fails, refuses.
   *
   * A thrown `CommandError` counts as a refusal of `rule` unless it has a `cause`. An answer such as `undefined` is
   * logged, and any other exception ends the line as `internal`.
   */
  not: <Args = Arguments>(
    rule: RequirementRule<Args>,
    message: Wording = say('error.requirement-failed'),
  ): RequirementObject<Args> => ({
    ...combine([rule], (parts, context) =>
      andThen(checkAll(parts, context), (unmet) =>
        unmet ? negate(unmet, context) : { rule: rule as RequirementRule, wording: message },
      ),
    ),
    requires: typeof rule === 'function' ? undefined : rule.requires,
  }),
} as const;
