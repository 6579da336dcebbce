CREATE TABLE "api_tokens" (
	"id" uuid PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	"ending" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"used_at" timestamp (3) with time zone,
	CONSTRAINT "api_tokens_by_hash" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "model_choices" (
	"id" boolean PRIMARY KEY DEFAULT true NOT NULL,
	"offered" text[] DEFAULT '{}' NOT NULL,
	"standard" text,
	"utility" text,
	"fallbacks" text[] DEFAULT '{}' NOT NULL
);
--> statement-breakpoint
CREATE TABLE "model_corrections" (
	"model" text PRIMARY KEY NOT NULL,
	"window_tokens" integer,
	"prices" json
);
--> statement-breakpoint
CREATE TABLE "providers" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"prefix" text NOT NULL,
	"preset" text NOT NULL,
	"name" text NOT NULL,
	"base_url" text NOT NULL,
	"sealed_key" text,
	"model_ids" text[] DEFAULT '{}' NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "providers_by_prefix" UNIQUE("prefix")
);
--> statement-breakpoint
CREATE TABLE "budgets" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"payer" text NOT NULL,
	"period" text NOT NULL,
	"unit" text NOT NULL,
	"amount" numeric NOT NULL,
	CONSTRAINT "budgets_one_of_a_kind" UNIQUE("payer","period","unit")
);
--> statement-breakpoint
CREATE TABLE "calls" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "calls_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"key" text NOT NULL,
	"user_id" uuid,
	"purpose" text NOT NULL,
	"model" text NOT NULL,
	"provider" text NOT NULL,
	"attempt" integer NOT NULL,
	"cause" text,
	"outcome" text NOT NULL,
	"input_tokens" bigint NOT NULL,
	"cached_input_tokens" bigint NOT NULL,
	"output_tokens" bigint NOT NULL,
	"reasoning_tokens" bigint NOT NULL,
	"estimated" boolean NOT NULL,
	"cost_usd" numeric(20, 10),
	"cost_source" text,
	"first_token_ms" integer,
	"total_ms" integer,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "calls_by_key" UNIQUE("key")
);
--> statement-breakpoint
CREATE TABLE "spending" (
	"payer" text NOT NULL,
	"day" date NOT NULL,
	"usd" numeric(20, 10) NOT NULL,
	"tokens" bigint NOT NULL,
	CONSTRAINT "spending_payer_day_pk" PRIMARY KEY("payer","day")
);
--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "granted_role" text;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "suspended_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "api_tokens" ADD CONSTRAINT "api_tokens_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "calls" ADD CONSTRAINT "calls_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "api_tokens_by_user" ON "api_tokens" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "calls_by_user" ON "calls" USING btree ("user_id","created_at","id");--> statement-breakpoint
CREATE INDEX "calls_by_time" ON "calls" USING btree ("created_at","id");--> statement-breakpoint
CREATE INDEX "messages_rated" ON "messages" USING btree ("model") WHERE "messages"."feedback" is not null;