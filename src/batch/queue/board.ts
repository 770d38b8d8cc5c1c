import type { Redis } from 'ioredis';
import type { Job } from '../record.js';

/**
 * Each output folder has a queue of its own. A running batch keeps a notice on a board that all workers read, and each
 * worker answers whether it can see that batch's folder.
 */

/** Names carry the version of what is stored under them. */
export const QUEUE_PREFIX = 'truedraft-2';
const BOARD = `bull:${QUEUE_PREFIX}:batches`;
const answersTo = ({ token }: Notice): string => `bull:${QUEUE_PREFIX}:answers:${token}`;

/** The board is read, and notices and answers are renewed, this often. */
export const BEAT_MS = 500;
/** What has not been renewed for so long is of a process that has died. */
const [NOTICE_SECONDS, ANSWER_SECONDS] = [60, 10];

/** A sheet that so many workers have died on is given up. */
export const MOST_LOST_WORKERS = 3;

export interface Notice {
  queue: string;
  /** The output folder, as the batch's machine sees it. */
  folder: string;
  /** Names a file that lies in that folder, and in no other, while the batch runs. */
  token: string;
}

export interface Answer {
  worker: string;
  /** The folder in which it looked, and whether it found there this batch, another one or none. */
  folder: string;
  found: 'this' | 'other' | 'none';
}

export interface Order {
  job: Job;
  tentative: boolean;
}

/** By the server's clock, since those of the machines may differ. */
export const secondsNow = async (redis: Redis): Promise<number> => Number((await redis.time())[0]);

async function keep(redis: Redis, key: string, entry: object, seconds: number): Promise<void> {
  const now = await secondsNow(redis);
  await Promise.all([
    redis.zremrangebyscore(key, 0, now),
    redis.zadd(key, now + seconds, JSON.stringify(entry)),
    redis.expire(key, seconds),
  ]);
}

async function current<T>(redis: Redis, key: string): Promise<T[]> {
  return (await redis.zrangebyscore(key, await secondsNow(redis), '+inf')).map((entry) => JSON.parse(entry));
}

export const post = (redis: Redis, notice: Notice): Promise<void> => keep(redis, BOARD, notice, NOTICE_SECONDS);
export const withdraw = (redis: Redis, notice: Notice): Promise<number> => redis.zrem(BOARD, JSON.stringify(notice));
export const readNotices = (redis: Redis): Promise<Notice[]> => current(redis, BOARD);

export const postAnswer = (redis: Redis, notice: Notice, answer: Answer): Promise<void> =>
  keep(redis, answersTo(notice), answer, ANSWER_SECONDS);
export const readAnswers = (redis: Redis, notice: Notice): Promise<Answer[]> => current(redis, answersTo(notice));
