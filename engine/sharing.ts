// What a user stores and opens: links, exported documents and saved files.
export * from './link/document.ts'
export { decodeLink, encodeLink, SAFE_LINK_LENGTH } from './link/link.ts'
export { exportDocument, importDocument, MAX_EARLIER_RUNS, MAX_STORED_BYTES, type Opening } from './link/stored.ts'
export { MAX_FILE_BYTES, oversizedFile, readSavedFile, type SavedFile, textOfSavedFile } from './text/saved-file.ts'
