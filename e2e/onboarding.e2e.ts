// Both ways in, by the manual's commands, with npm and a tarball.
import { PRESET_CASES, presetScenarios } from './onboarding/preset.js';
import { yeomanScenarios } from './onboarding/yeoman.js';
import { type Registry, startMirror } from './support/registry.js';

let registry: Registry;

beforeAll(async () => {
  registry = await startMirror();
});
afterAll(() => registry?.stop());

describe.each(PRESET_CASES)('the preset for $framework, $name', (each) => presetScenarios(each, () => registry.env));

describe('Yeoman', () => yeomanScenarios());
