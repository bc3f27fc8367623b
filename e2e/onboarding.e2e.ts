// Both ways in, as a user takes them: by the package's name, from a registry.
import { PRESET_CASES, presetScenarios } from './onboarding/preset.js';
import { yeomanScenarios } from './onboarding/yeoman.js';
import { type Registry, startRegistry } from './support/registry.js';

let registry: Registry;

beforeAll(async () => {
  registry = await startRegistry();
});
afterAll(() => registry?.stop());

describe.each(PRESET_CASES)('the preset for $framework, $name', (each) => presetScenarios(each, () => registry.env));

describe('Yeoman', () => yeomanScenarios(() => registry.env));
