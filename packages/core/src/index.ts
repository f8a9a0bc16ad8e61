export type { ArgumentInfo, CommandInfo, FlagInfo, ParameterInfo } from './definition/command-info';
export type {
  CommandOptions,
  FailureFilter,
  FailureHandler,
  GroupOptions,
  Handler,
  RedirectOptions,
  SharedOptions,
} from './definition/options';
export {
  CommandError,
  type CommandFailure,
  type CommandResult,
  DefinitionError,
  type ErrorCode,
} from './errors/errors';
export type {
  Concurrency,
  CooldownOptions,
  CooldownRule,
  Middleware,
  PermissionDefault,
  PermissionNode,
  PermissionOptions,
  PermissionRule,
  RequirementCheck,
  RequirementObject,
  RequirementRule,
} from './guards/rules';
export type { Registration } from './lifecycle/registration';
export { defineMessages, Message, type MessageSet, type MessageValues, type Wording } from './messages/message';
export { BasePlatform, UnsupportedError } from './platform/base-platform';
export type {
  Entity,
  KnownPlayer,
  Location,
  Platform,
  PlatformEvents,
  PlatformFeature,
  Title,
  World,
  WorldRules,
} from './platform/platform';
export type { CommandContext, Job, Launcher, Scope } from './running/context';
export type { MaybePromise } from './running/maybe-promise';
export { Player } from './sources/player';
export type { Source } from './sources/source';
export { type SourceKey, SourceToken } from './sources/source-key';
export { MemoryStore } from './store/memory-store';
export type { Claim, Store } from './store/store';
export type {
  ArgumentElement,
  Bounds,
  DescriptionText,
  FlagElement,
  LiteralElement,
  ParameterOptions,
  SyntaxElement,
} from './syntax/elements';
export type { ArgsOf, SyntaxParameters } from './syntax/inference';
export type { Logger } from './text/logger';
export { printable } from './text/printable';
export { type Color, type Span, type Style, styled, StyledText, type Text } from './text/styled-text';
export { type Clock, systemClock } from './time/clock';
export { type Duration, formatDuration, parseDuration } from './time/duration';
export {
  type ArgumentInput,
  type Arguments,
  type ArgumentType,
  type ArgumentTypes,
  type Class,
  type LibraryArgumentTypes,
  Rejection,
  type Suggestion,
  type SuggestionRequest,
  type Suggestions,
  type TypeReference,
} from './types/argument-type';
export type { Completions } from './completion/offers';
export type { CommandBuilder } from './definition/builder';
export type { CommandGroup, CommandRegistry } from './definition/registry';
export type { FailureHandlers } from './errors/failure-handlers';
export type { Cooldowns } from './guards/cooldown-queries';
export { type Grantee, Grants, type GrantsOptions } from './guards/grants';
export type { RateLimit } from './guards/rate-limiter';
export { requirements } from './guards/requirements';
export type { HelpOptions } from './help/help';
export type { ManagerEvents } from './lifecycle/events';
export { CommandManager } from './manager';
export type { ManagerOptions } from './manager-options';
export type { ParseResult } from './matching/parse';
export { defaultMessages } from './messages/catalogue';
export type { Messages, Translations } from './messages/translator';
export type { ExecuteOptions } from './running/execute';
export type { SourceResolverOptions, SourceResolvers } from './sources/source-resolvers';
export { parseSyntax } from './syntax/parse-syntax';
export { nearest } from './text/nearest';
export { types } from './types/core-types';
export type { TypeRegistry } from './types/type-registry';
