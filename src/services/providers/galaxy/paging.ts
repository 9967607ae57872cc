import { count } from "../core/schemas";

export const paging = { page: count(1e8, 1), size: count(250, 250) };

export function pageOf<T>(items: readonly T[], { page, size }: { page: number; size: number }): T[] {
  return items.slice((page - 1) * size, page * size);
}
