export type { ConformanceCheck } from './conformance/check';
export { platformChecks } from './conformance/platform-checks';
export type { PlatformClient, PlatformHarness } from './conformance/platform-harness';
export { storeChecks, type StoreHarness } from './conformance/store-checks';
export { ManualClock } from './manual-clock';
export { RecordingLogger } from './recording-logger';
export { RecordingSource, type RecordingSourceOptions } from './recording-source';
