import { z } from 'zod';
import { annotationSchema, annotationsOf } from './annotation.js';
import { parseCallout } from './callout/parse.js';
import { type Callout, calloutSchema } from './callout.js';
import { type Dimension, dimensionSchema } from './dimension.js';
import { type Drawing, drawingSchema, unitsSchema } from './drawing.js';
import { type Finding, findingSchema, questionsConversion } from './finding.js';
import { titleBlockSchema } from './title-block.js';

const REPORT_VERSION = 1;
export const REPORT_SUFFIX = '.report.json';

const reportedDimensionSchema = z.object({
  ...dimensionSchema.pick({ id: true, kind: true, confidence: true, view: true, state: true, entities: true }).shape,
  ...calloutSchema.pick({ text: true, value: true, tolerance: true, fit: true, count: true, reference: true }).shape,
});

export const reportSchema = z.object({
  format: z.literal('truedraft-report'),
  version: z.literal(REPORT_VERSION),
  source: drawingSchema.shape.source.partial({ type: true }),
  /** `ok` exactly when no finding is a fault or a doubt. */
  status: z.enum(['ok', 'review', 'failed']),
  /** True exactly when no fault or doubt is about the conversion. Missing in reports from before 0.2. */
  faithful: z.boolean().optional(),
  /** Null for a failed sheet. */
  units: unitsSchema.nullable(),
  scale: drawingSchema.shape.scale.optional(),
  titleBlock: titleBlockSchema,
  titleConfidence: drawingSchema.shape.titleConfidence,
  dimensions: z.array(reportedDimensionSchema),
  /** Tolerance frames, datums, roughness marks and general tolerances. Missing where there are none. */
  annotations: z.array(annotationSchema).optional(),
  /** The gravest first. */
  findings: z.array(findingSchema),
  skipped: drawingSchema.shape.skipped,
  /** Milliseconds, by stage. */
  times: z.record(z.string(), z.number()).optional(),
});
export type Report = z.infer<typeof reportSchema>;

const SEVERITY_RANK: Record<Finding['severity'], number> = { fault: 0, doubt: 1, note: 2 };

/** Findings that mean a wrong size come before those that mean a missing or a spare one. */
const GRAVEST_CODES = ['contradiction', 'value-mismatch', 'under-dimensioned', 'over-dimensioned'];

function codeRank({ code }: Finding): number {
  return GRAVEST_CODES.includes(code) ? GRAVEST_CODES.indexOf(code) : GRAVEST_CODES.length;
}

export const rankFindings = (findings: Finding[]): Finding[] =>
  findings.toSorted((a, b) => SEVERITY_RANK[a.severity] - SEVERITY_RANK[b.severity] || codeRank(a) - codeRank(b));

/** A CAD program's own text rounds the value behind it, and the report gives what is printed. */
function printedValue({ text, value, decimals }: Callout): number {
  const printed = parseCallout(text)?.value ?? value;
  return Math.abs(printed - value) < 10 ** -decimals ? printed : value;
}

function reported({ id, kind, callout, confidence, view, state, entities }: Dimension): Report['dimensions'][number] {
  const { text, tolerance, fit, count, reference } = callout;
  const value = printedValue(callout);
  const rounded = Number(confidence.toFixed(3));
  return { id, kind, text, value, confidence: rounded, tolerance, fit, count, reference, view, state, entities };
}

export function reportOf(drawing: Drawing, times?: Report['times']): Report {
  const annotations = annotationsOf(drawing);
  return {
    format: 'truedraft-report',
    version: REPORT_VERSION,
    source: drawing.source,
    status: drawing.findings.every(({ severity }) => severity === 'note') ? 'ok' : 'review',
    faithful: !drawing.findings.some(questionsConversion),
    units: drawing.units,
    scale: drawing.scale,
    titleBlock: drawing.titleBlock,
    titleConfidence: drawing.titleConfidence,
    dimensions: drawing.dimensions.map(reported),
    ...(annotations.length && { annotations }),
    findings: rankFindings(drawing.findings).map((finding) => ({ ...finding, about: finding.about ?? 'conversion' })),
    skipped: drawing.skipped,
    times,
  };
}

/** The report of a sheet that gave no drawing. Its one finding is the cause. */
export function failedReport(source: Report['source'], cause: Pick<Finding, 'code' | 'message' | 'stage'>): Report {
  const { code, message, stage } = cause;
  return {
    format: 'truedraft-report',
    version: REPORT_VERSION,
    source,
    status: 'failed',
    faithful: false,
    units: null,
    titleBlock: {},
    dimensions: [],
    findings: [{ code, severity: 'fault', about: 'conversion', message, dimensions: [], entities: [], stage }],
  };
}

/** The content of a `.report.json` file. */
export const writeReport = (report: Report): string => `${JSON.stringify(report, null, 2)}\n`;
