import { describe } from 'vitest';
import { closingCases } from './closing-cases.ts';
import { contextCases } from './context-cases.ts';
import { deliveryCases } from './delivery-cases.ts';
import { envelopeCases } from './envelope-cases.ts';
import type { Harness } from './harness.ts';
import { outageCases } from './outage-cases.ts';
import { payloadCases } from './payload-cases.ts';
import { retryCases } from './retry-cases.ts';
import { settlementCases } from './settlement-cases.ts';

/** The behaviour that every driver must have. It knows nothing of any broker. */
export function contractSuite(harness: Harness): void {
  describe('delivery', () => deliveryCases(harness));
  describe('settlement', () => settlementCases(harness));
  describe('failing handlers', () => retryCases(harness));
  describe('payloads', () => payloadCases(harness));
  describe('envelopes', () => envelopeCases(harness));
  describe('middleware and context', () => contextCases(harness));
  describe('outages', () => outageCases(harness));
  describe('cancelling and closing', () => closingCases(harness));
}
