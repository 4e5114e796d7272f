/** Defined by the script that wasm-bindgen writes. */
declare function __wbg_init(options: { module_or_path?: string }): Promise<unknown>;
