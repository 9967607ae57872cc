export interface EjectorFlags {
  config?: string[];
  once?: boolean;
}
