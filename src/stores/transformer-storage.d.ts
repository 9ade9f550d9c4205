declare module 'class-transformer/cjs/storage.js' {
  export const defaultMetadataStorage: Record<string, unknown>;
}
