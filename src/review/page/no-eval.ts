import { z } from 'zod';

// The page's content security policy forbids eval, which zod would try as the model's schemas are made.
z.config({ jitless: true });
