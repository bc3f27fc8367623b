export const PACKAGE = 'nx-data-layer';
export const PLUGIN = 'nx-data-layer/plugin';
export const SYNC_GENERATOR = 'nx-data-layer:sync';
export const BUILT_SYNC_GENERATOR = 'nx-data-layer:sync-built';
/** Set while Nx runs tasks. */
export const TASKS_VARIABLE = 'NX_DATA_LAYER_TASKS';

/** The `options` of the plugin's entry in nx.json. */
export interface PluginOptions {
  codegenTargetName: string;
  syncCheckTargetName: string;
  pullSchemaTargetName: string;
  usageTargetName: string;
  acceptTargetName: string;
}

export const DEFAULT_OPTIONS: PluginOptions = {
  codegenTargetName: 'codegen',
  syncCheckTargetName: 'sync-check',
  pullSchemaTargetName: 'pull-schema',
  usageTargetName: 'usage',
  acceptTargetName: 'accept',
};
