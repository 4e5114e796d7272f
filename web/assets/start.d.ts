/** The name of this build, or null in the single file. */
declare const BUILD: string | null;
/** The chunks that each view needs. */
declare const VIEWS: Record<string, string[]>;

// These two are defined by the script that wasm-bindgen writes.
declare function __wbg_init(options: { module_or_path: string }): Promise<unknown>;
/** Once the page has started, gives its exports. */
declare function initSync(): WebAssembly.ModuleImports & { __indirect_function_table: WebAssembly.Table };
