CREATE TABLE "Job" (
    "seq" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "data" TEXT,
    "priority" INTEGER NOT NULL DEFAULT 0,
    "isBlocked" BOOLEAN NOT NULL DEFAULT false,
    "isAskedAgain" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" DATETIME NOT NULL,
    "dueAt" DATETIME,
    "holder" TEXT,
    "leasedUntil" DATETIME NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "failedAt" DATETIME,
    "failure" TEXT
);

-- The work that waits is carried over. Scans, mending and warnings get their jobs when a server starts.
INSERT INTO "Job" ("kind", "key", "data", "priority", "createdAt", "dueAt", "leasedUntil")
SELECT 'suggest', "id", "source", CASE WHEN "Meta"."key" IS NULL THEN 0 ELSE 1 END, "updatedAt", "updatedAt", '1970-01-01T00:00:00.000+00:00'
FROM "Image" LEFT JOIN "Meta" ON "Meta"."key" = 'suggest:' || "id"
WHERE "awaitsSuggestion" OR "Meta"."key" IS NOT NULL
ORDER BY "seq";

INSERT INTO "Job" ("kind", "key", "data", "createdAt", "dueAt", "leasedUntil")
SELECT 'erase', substr("key", 9), "value", strftime('%Y-%m-%dT%H:%M:%f+00:00', 'now'), strftime('%Y-%m-%dT%H:%M:%f+00:00', 'now'), '1970-01-01T00:00:00.000+00:00'
FROM "Meta" WHERE "key" LIKE 'erasing:%';

INSERT INTO "Job" ("kind", "key", "data", "priority", "isBlocked", "createdAt", "dueAt", "leasedUntil", "attempts", "failedAt", "failure")
SELECT 'webhook', "imageId", json_object('id', "id", 'type', "type", 'path', "path", 'facts', json("facts")),
    max(CASE WHEN "type" = 'image.created' THEN 0 ELSE 1 END) OVER (PARTITION BY "imageId"),
    row_number() OVER (PARTITION BY "imageId" ORDER BY "createdAt", "facts"->>'version', "id") > 1,
    "createdAt",
    -- An event that was given up must not hold back later ones that were not.
    coalesce("dueAt", min("dueAt") OVER (PARTITION BY "imageId")),
    '1970-01-01T00:00:00.000+00:00', "attempts", "failedAt", "failure"
FROM "WebhookEvent"
ORDER BY "createdAt", "facts"->>'version', "id";

CREATE INDEX "Job_kind_isBlocked_priority_dueAt_seq_idx" ON "Job"("kind", "isBlocked", "priority", "dueAt", "seq");
CREATE INDEX "Job_kind_key_seq_idx" ON "Job"("kind", "key", "seq");
CREATE INDEX "Job_kind_failedAt_idx" ON "Job"("kind", "failedAt");

DELETE FROM "Meta" WHERE "key" LIKE 'suggest:%' OR "key" LIKE 'erasing:%';
DROP TABLE "WebhookEvent";

DROP INDEX "Image_source_trashed_missing_awaitsSuggestion_idx";
ALTER TABLE "Image" DROP COLUMN "awaitsSuggestion";
CREATE INDEX "Image_source_trashed_missing_idx" ON "Image"("source", "trashed", "missing");

ALTER TABLE "Source" DROP COLUMN "holder";
ALTER TABLE "Source" DROP COLUMN "heldUntil";
ALTER TABLE "Source" DROP COLUMN "dueAt";
ALTER TABLE "Source" DROP COLUMN "isWanted";
ALTER TABLE "Source" DROP COLUMN "error";
