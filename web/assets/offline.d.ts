/** The name of this build. */
declare const BUILD: string;
/** What the page needs besides itself. */
declare const FILES: string[];
