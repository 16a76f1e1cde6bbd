import type { ReactNode } from 'react';

export function PathList({ title, paths }: { title: string; paths: string[] }): ReactNode {
  if (paths.length === 0) return null;
  return (
    <div className="path-list">
      <p>{title}:</p>
      {/* It scrolls when long, so the keyboard has to reach it. */}
      <ul aria-label={title} tabIndex={0}>
        {paths.map((path) => (
          <li key={path}>{path}</li>
        ))}
      </ul>
    </div>
  );
}
