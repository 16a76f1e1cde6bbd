import {
  type Servo,
  SERVO_PULSES_MS,
  SERVO_TRAVEL_DEGREES,
} from '../../../shared/bench/parts/servo.ts';
import { ACTIVE_MS, type AttachedPart, type Leads } from './attached-part.ts';

/** A small hobby servo turns 60° in a tenth of a second. */
const DEGREES_PER_MS = 0.6;
/** Its electronics take no notice of other pulses. */
const [SHORTEST_PULSE_MS, LONGEST_PULSE_MS] = [0.3, 3];

const clamp = (value: number, min: number, max: number): number =>
  Math.min(Math.max(value, min), max);

export function attachServo({ pin, pulses }: Servo, leads: Leads): AttachedPart {
  const [firstMs, lastMs] = SERVO_PULSES_MS[pulses];
  let angle = SERVO_TRAVEL_DEGREES / 2;
  let target = angle;
  let turnedUntilMs = leads.nowMs;
  let roseAtMs = -Infinity;
  let pulsedAtMs = -Infinity;

  /** The motor stops soon after the pulses do. */
  function turn(): void {
    const drivenMs = Math.min(leads.nowMs, pulsedAtMs + ACTIVE_MS) - turnedUntilMs;
    const reach = Math.max(drivenMs, 0) * DEGREES_PER_MS;
    angle += clamp(target - angle, -reach, reach);
    turnedUntilMs = leads.nowMs;
  }

  leads.onEdge(pin, (level) => {
    if (level) return void (roseAtMs = leads.nowMs);
    const widthMs = leads.nowMs - roseAtMs;
    if (widthMs < SHORTEST_PULSE_MS || widthMs > LONGEST_PULSE_MS) return;
    turn();
    pulsedAtMs = leads.nowMs;
    target = clamp((widthMs - firstMs) / (lastMs - firstMs), 0, 1) * SERVO_TRAVEL_DEGREES;
  });

  return {
    read() {
      turn();
      return { value: angle, isActive: leads.nowMs - pulsedAtMs < ACTIVE_MS };
    },
  };
}
