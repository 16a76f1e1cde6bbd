import { InputError } from '../../shared/diagnostic.ts';

export type PortFault = 'missing' | 'busy' | 'permission' | 'unplugged' | 'unusable';

export class PortError extends InputError {
  constructor(
    readonly fault: PortFault,
    message: string,
  ) {
    super(message);
  }
}

export function unpluggedError(path: string): PortError {
  return new PortError('unplugged', `${path} was unplugged.`);
}

function permissionAdvice(path: string, platform: NodeJS.Platform): string {
  if (platform === 'darwin') {
    return (
      'Allow the accessory and its driver under Privacy & Security in System Settings, ' +
      `and check the owner with: ls -l ${path}`
    );
  }
  return (
    'Join the group that owns it (dialout; on Arch, uucp) with ' +
    '"sudo usermod -aG dialout $USER", then log out and in again.'
  );
}

/** `serialport` gives no error codes, only the system's words inside its own. */
export function openError(path: string, cause: string, platform = process.platform): PortError {
  const says = (words: RegExp): boolean => words.test(cause.replaceAll(path, ''));
  // Windows has no permissions on ports: it denies access to one that is open elsewhere.
  if (says(/busy|cannot lock|access denied/i)) {
    const others = platform === 'linux' ? 'another IDE or ModemManager' : 'or another IDE';
    return new PortError(
      'busy',
      `${path} is busy. Close the program that has it open: a terminal, ${others}.`,
    );
  }
  if (says(/permission denied|not permitted/i)) {
    const advice = permissionAdvice(path, platform);
    return new PortError('permission', `You have no permission to use ${path}. ${advice}`);
  }
  if (says(/no such|not found/i)) {
    return new PortError(
      'missing',
      `There is no port ${path}. Plug the programmer in, or choose another port.`,
    );
  }
  if (says(/inappropriate ioctl|is a directory|GetCommState/i)) {
    return new PortError('unusable', `${path} is not a serial port.`);
  }
  return new PortError('unusable', `${path} cannot be used: ${cause.replace(/^Error:? /, '')}`);
}
