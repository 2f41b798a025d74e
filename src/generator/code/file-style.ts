import { Node, SyntaxKind, type SourceFile } from 'ts-morph';

/** How a file is written, so that new lines look like the old ones. */
export interface FileStyle {
  quote: (text: string) => string;
  semicolon: string;
  newline: string;
  indent: string;
}

export function styleOf(source: SourceFile): FileStyle {
  const text = source.getFullText();
  const mark = source.getFirstDescendantByKind(SyntaxKind.StringLiteral)?.getText()[0] ?? "'";
  const statement = source.getStatements().findLast(canEndInSemicolon);
  return {
    quote: (value) => {
      const escaped = JSON.stringify(value);
      if (mark === '"') return escaped;
      return `'${escaped.slice(1, -1).replace(/\\.|'/g, (found) => requoted[found] ?? found)}'`;
    },
    semicolon: !statement || statement.getText().endsWith(';') ? ';' : '',
    newline: text.includes('\r\n') ? '\r\n' : '\n',
    indent: /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? '  ',
  };
}

const requoted: Record<string, string> = { '\\"': '"', "'": "\\'" };

function canEndInSemicolon(node: Node): boolean {
  return (
    Node.isImportDeclaration(node) ||
    Node.isExportDeclaration(node) ||
    Node.isVariableStatement(node)
  );
}
