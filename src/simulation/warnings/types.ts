/** A node of solc's syntax tree. */
export interface Node {
  nodeType: string;
  id: number;
  /** start:length:file, in bytes. */
  src: string;
  name?: string;
  kind?: string;
  contractKind?: string;
  memberName?: string;
  names?: string[];
  operator?: string;
  value?: Node | string | null;
  referencedDeclaration?: number | null;
  functionSelector?: string;
  stateMutability?: string;
  visibility?: string;
  typeDescriptions?: { typeString?: string };
  expression?: Node | null;
  initialValue?: Node | null;
  externalCall?: Node;
  leftHandSide?: Node;
  rightHandSide?: Node;
  body?: Node | null;
  arguments?: Node[];
  components?: (Node | null)[];
  declarations?: (Node | null)[];
  nodes?: Node[];
  statements?: Node[];
  parameters?: { parameters: Node[] };
  returnParameters?: { parameters: Node[] };
}

export interface Compilation {
  solcVersion: string;
  input: { sources: Record<string, { content?: string }> };
  output: { sources?: Record<string, { ast?: Node }> };
}
