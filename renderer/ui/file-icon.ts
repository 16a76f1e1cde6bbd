import {
  Binary,
  Braces,
  File,
  FileCode,
  FileText,
  Globe,
  Hash,
  Image,
  type LucideIcon,
} from 'lucide-react';

const ICONS: [RegExp, LucideIcon][] = [
  [/\.[cs]$/i, FileCode],
  [/\.(h|inc)$/i, Hash],
  [/\.json$/i, Braces],
  [/\.(html?|css|js|xml|cgi)$/i, Globe],
  [/\.(png|jpe?g|gif|ico|svg)$/i, Image],
  [/\.(hex|bin)$/i, Binary],
  [/\.(txt|md)$/i, FileText],
];

export function fileIcon(path: string): LucideIcon {
  return ICONS.find(([pattern]) => pattern.test(path))?.[1] ?? File;
}
