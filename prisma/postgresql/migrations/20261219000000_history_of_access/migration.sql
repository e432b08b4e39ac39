ALTER TABLE "Save" ADD COLUMN "private" BOOLEAN;
ALTER TABLE "Save" ADD COLUMN "maxAge" INTEGER;

-- Only each picture's latest save is known to have had today's values.
UPDATE "Save" SET "private" = "Image"."private", "maxAge" = "Image"."maxAge"
FROM "Image" WHERE "Image"."id" = "Save"."imageId" AND "Image"."version" = "Save"."version";
