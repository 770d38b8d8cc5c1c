import type { Finding } from '../../../model/finding.js';

/** A finding about the sheet of paper, rather than about one thing that is drawn on it. */
export const paperFinding = (code: string, severity: Finding['severity'], message: string): Finding => ({
  code,
  severity,
  about: 'conversion',
  message,
  dimensions: [],
  entities: [],
  stage: 'classify',
});
