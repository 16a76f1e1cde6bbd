import { join } from 'node:path';
import type { Configuration } from 'electron-builder';

/** The `flyport` command, as a script in the app's resources/bin. */
const launcher = (name: string): { from: string; to: string }[] => [
  { from: `build/launchers/${name}`, to: `bin/${name}` },
];

/** `npm run package` makes the installers of the system that it runs on, in release/. */
export const PACKAGING = {
  appId: 'org.flyport.ide',
  copyright: 'Copyright © The Flyport IDE authors',
  artifactName: 'flyport-ide-${version}-${os}-${arch}.${ext}',
  directories: { output: 'release', buildResources: 'build' },
  // No update feed: the app never asks the network for anything.
  publish: null,
  extraMetadata: { author: { name: 'The Flyport IDE authors' } },

  files: [
    'dist/**',
    'resources/**',
    'LICENSE',
    '!dist/.stamps',
    // Of this package only Clang itself is used; it runs without its headers and libraries.
    '!node_modules/@yowasp/clang/gen/llvm-resources.tar',
    '!node_modules/@serialport/bindings-cpp/{src,prebuilds/android-*}',
  ],
  // The archive keeps the window's files. Workers, with the packages and data that they load, and
  // native modules are plain files, where electron/installation.ts looks for them.
  asarUnpack: [
    'package.json',
    'dist/{cli,*-worker}.js',
    'dist/*.{json,hex}',
    'resources/**',
    'node_modules/**',
  ],
  // serialport brings Node-API binaries for every system, and they fit any Electron.
  npmRebuild: false,
  electronLanguages: ['en', 'en-US'],
  electronFuses: {
    // The `flyport` command uses the app's binary as Node.
    runAsNode: true,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
    grantFileProtocolExtraPrivileges: false,
    // Flipping a fuse breaks Electron's signature, and Apple silicon runs nothing unsigned.
    resetAdHocDarwinSignature: true,
  },

  win: { target: 'nsis', icon: 'build/icons/512x512.png', extraResources: launcher('flyport.cmd') },
  nsis: {
    oneClick: false,
    allowToChangeInstallationDirectory: true,
    differentialPackage: false,
    include: 'build/installer.nsh',
  },
  mac: {
    target: { target: 'dmg', arch: ['arm64', 'x64'] },
    icon: 'build/icon-mac.png',
    extraResources: launcher('flyport'),
    category: 'public.app-category.developer-tools',
    extendInfo: {
      CFBundleDocumentTypes: [
        {
          CFBundleTypeRole: 'Editor',
          LSHandlerRank: 'Alternate',
          LSItemContentTypes: ['public.folder'],
        },
      ],
      NSLocalNetworkUsageDescription: 'To reach Flyport boards on your network.',
    },
  },
  dmg: { writeUpdateInfo: false },
  // The default AppImage runtime needs libfuse.so.2, which Ubuntu and Debian no longer install.
  toolsets: { appimage: '1.0.3' },
  deb: { fpm: [`${join(import.meta.dirname, 'launchers', 'flyport-deb')}=/usr/bin/flyport`] },
  linux: {
    target: ['AppImage', 'deb'],
    icon: 'build/icons',
    extraResources: launcher('flyport'),
    executableName: 'flyport-ide',
    syncDesktopName: true,
    category: 'Development;IDE;Electronics',
    maintainer: 'The Flyport IDE authors',
    synopsis: 'IDE for the openPicus Flyport modules',
  },
} satisfies Configuration;
