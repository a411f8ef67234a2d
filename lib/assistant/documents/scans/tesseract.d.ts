// The parts that we use of two packages that have no types.

declare module "tesseract.js-core/tesseract-core-simd-lstm.js" {
  export type Api = {
    /** Gives 0 if it worked. */
    Init(folder: string, languages: string, engineMode: number): number;
    SetVariable(name: string, value: string): void;
    /** Loads the file /input, and turns it by so many radians. */
    SetImageFile(exifOrientation: number, radians: number): number;
    Recognize(monitor: null): void;
    GetTSVText(page: number): string;
  };
  export type Core = { FS: { writeFile(path: string, bytes: Uint8Array): void }; TessBaseAPI: new () => Api };
  export default function loadCore(options: { printErr(line: string): void }): Promise<Core>;
}

declare module "@tesseract.js-data/eng" {
  const data: { langPath: string };
  export default data;
}
