CREATE TABLE "accounts" (
	"user_id" uuid NOT NULL,
	"type" text NOT NULL,
	"provider" text NOT NULL,
	"provider_account_id" text NOT NULL,
	CONSTRAINT "accounts_provider_provider_account_id_pk" PRIMARY KEY("provider","provider_account_id"),
	CONSTRAINT "accounts_one_per_provider" UNIQUE("user_id","provider")
);
--> statement-breakpoint
CREATE TABLE "sessions" (
	"session_token" text PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"expires" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"name" text,
	"email" text,
	"email_verified" timestamp (3) with time zone,
	"image" text,
	"is_owner" boolean DEFAULT false NOT NULL,
	"github_login" text,
	"listed_as" text,
	"github_orgs" text[] DEFAULT '{}' NOT NULL,
	"time_zone" text DEFAULT 'UTC' NOT NULL,
	"model" text,
	"instructions" text DEFAULT '' NOT NULL,
	"enter_sends" boolean DEFAULT true NOT NULL,
	"suggests_follow_ups" boolean,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "users_listed_as" UNIQUE("listed_as")
);
--> statement-breakpoint
CREATE TABLE "verification_tokens" (
	"identifier" text NOT NULL,
	"token" text NOT NULL,
	"expires" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "verification_tokens_identifier_token_pk" PRIMARY KEY("identifier","token")
);
--> statement-breakpoint
CREATE TABLE "chats" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"title" text NOT NULL,
	"title_terms" "tsvector" DEFAULT '' NOT NULL,
	"title_source" text DEFAULT 'question' NOT NULL,
	"leaf_id" text,
	"pinned" boolean DEFAULT false NOT NULL,
	"archived" boolean DEFAULT false NOT NULL,
	"unread" boolean DEFAULT false NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"trashed_at" timestamp (3) with time zone,
	"origin" text
);
--> statement-breakpoint
CREATE TABLE "messages" (
	"chat_id" text NOT NULL,
	"id" text NOT NULL,
	"parent_id" text,
	"position" bigint GENERATED ALWAYS AS IDENTITY (sequence name "messages_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"edit_of" text,
	"role" text NOT NULL,
	"parts" json NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"visited_at" timestamp (3) with time zone,
	"status" text,
	"model" text,
	"provider" text,
	"usage" json,
	"timings" json,
	"error" json,
	"finish_reason" text,
	"attempts" json,
	"notes" json,
	"left_out" json,
	"feedback" json,
	"suggestions" json,
	CONSTRAINT "messages_chat_id_id_pk" PRIMARY KEY("chat_id","id")
);
--> statement-breakpoint
CREATE TABLE "search_entries" (
	"chat_id" text NOT NULL,
	"message_id" text NOT NULL,
	"piece" integer NOT NULL,
	"terms" "tsvector" NOT NULL,
	CONSTRAINT "search_entries_chat_id_message_id_piece_pk" PRIMARY KEY("chat_id","message_id","piece")
);
--> statement-breakpoint
CREATE TABLE "shares" (
	"chat_id" text PRIMARY KEY NOT NULL,
	"token" text NOT NULL,
	"title" text NOT NULL,
	"leaf_id" text NOT NULL,
	"messages" json NOT NULL,
	"shared_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "shares_by_token" UNIQUE("token")
);
--> statement-breakpoint
CREATE TABLE "model_lessons" (
	"server" text NOT NULL,
	"model" text NOT NULL,
	"lesson" text NOT NULL,
	"window_tokens" integer,
	"learned_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "model_lessons_server_model_lesson_pk" PRIMARY KEY("server","model","lesson")
);
--> statement-breakpoint
CREATE TABLE "reply_log" (
	"run_id" bigint NOT NULL,
	"seq" integer NOT NULL,
	"chunks" text NOT NULL,
	CONSTRAINT "reply_log_run_id_seq_pk" PRIMARY KEY("run_id","seq")
);
--> statement-breakpoint
CREATE TABLE "runs" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "runs_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"chat_id" text NOT NULL,
	"message_id" text NOT NULL,
	"user_id" uuid NOT NULL,
	"holder" uuid,
	"epoch" integer DEFAULT 1 NOT NULL,
	"lease_ends_at" timestamp (3) with time zone NOT NULL,
	"missed_at" timestamp (3) with time zone,
	"lapses" integer DEFAULT 0 NOT NULL,
	"stop_requested" boolean DEFAULT false NOT NULL,
	"started_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"ended_at" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "summaries" (
	"chat_id" text NOT NULL,
	"through_id" text NOT NULL,
	"text" text NOT NULL,
	CONSTRAINT "summaries_chat_id_through_id_pk" PRIMARY KEY("chat_id","through_id")
);
--> statement-breakpoint
CREATE TABLE "import_pieces" (
	"import_id" uuid NOT NULL,
	"seq" integer NOT NULL,
	"bytes" "bytea" NOT NULL,
	CONSTRAINT "import_pieces_import_id_seq_pk" PRIMARY KEY("import_id","seq")
);
--> statement-breakpoint
CREATE TABLE "imports" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"user_id" uuid NOT NULL,
	"filename" text NOT NULL,
	"bytes" bigint DEFAULT 0 NOT NULL,
	"status" text DEFAULT 'uploading' NOT NULL,
	"progress" real DEFAULT 0 NOT NULL,
	"imported" integer DEFAULT 0 NOT NULL,
	"skipped" integer DEFAULT 0 NOT NULL,
	"failed" integer DEFAULT 0 NOT NULL,
	"reasons" json DEFAULT '[]'::json NOT NULL,
	"error" text,
	"epoch" integer DEFAULT 0 NOT NULL,
	"lease_ends_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"stalls" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "send_windows" (
	"user_id" uuid PRIMARY KEY NOT NULL,
	"sent" integer NOT NULL,
	"ends_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "accounts" ADD CONSTRAINT "accounts_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "chats" ADD CONSTRAINT "chats_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "messages" ADD CONSTRAINT "messages_chat_id_chats_id_fk" FOREIGN KEY ("chat_id") REFERENCES "public"."chats"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "messages" ADD CONSTRAINT "messages_parent" FOREIGN KEY ("chat_id","parent_id") REFERENCES "public"."messages"("chat_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "search_entries" ADD CONSTRAINT "search_entries_chat_id_chats_id_fk" FOREIGN KEY ("chat_id") REFERENCES "public"."chats"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "shares" ADD CONSTRAINT "shares_chat_id_chats_id_fk" FOREIGN KEY ("chat_id") REFERENCES "public"."chats"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reply_log" ADD CONSTRAINT "reply_log_run_id_runs_id_fk" FOREIGN KEY ("run_id") REFERENCES "public"."runs"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "runs" ADD CONSTRAINT "runs_message" FOREIGN KEY ("chat_id","message_id") REFERENCES "public"."messages"("chat_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "summaries" ADD CONSTRAINT "summaries_message" FOREIGN KEY ("chat_id","through_id") REFERENCES "public"."messages"("chat_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "import_pieces" ADD CONSTRAINT "import_pieces_import_id_imports_id_fk" FOREIGN KEY ("import_id") REFERENCES "public"."imports"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "imports_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "send_windows" ADD CONSTRAINT "send_windows_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "sessions_by_user" ON "sessions" USING btree ("user_id");--> statement-breakpoint
CREATE UNIQUE INDEX "users_one_owner" ON "users" USING btree ("is_owner") WHERE "users"."is_owner";--> statement-breakpoint
CREATE INDEX "chats_as_listed" ON "chats" USING btree ("user_id","archived","pinned","updated_at","id");--> statement-breakpoint
CREATE INDEX "chats_in_trash" ON "chats" USING btree ("trashed_at") WHERE "chats"."trashed_at" is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "chats_by_origin" ON "chats" USING btree ("user_id","origin") WHERE "chats"."origin" is not null;--> statement-breakpoint
CREATE INDEX "messages_by_parent" ON "messages" USING btree ("chat_id","parent_id","position");--> statement-breakpoint
CREATE INDEX "messages_streaming" ON "messages" USING btree ("chat_id") WHERE "messages"."status" = 'streaming';--> statement-breakpoint
CREATE INDEX "messages_by_original" ON "messages" USING btree ("chat_id","edit_of") WHERE "messages"."edit_of" is not null;--> statement-breakpoint
CREATE INDEX "search_entries_by_term" ON "search_entries" USING gin ("terms");--> statement-breakpoint
CREATE UNIQUE INDEX "runs_one_per_chat" ON "runs" USING btree ("chat_id") WHERE "runs"."ended_at" is null;--> statement-breakpoint
CREATE INDEX "runs_by_message" ON "runs" USING btree ("chat_id","message_id");--> statement-breakpoint
CREATE INDEX "runs_by_user" ON "runs" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "imports_by_user" ON "imports" USING btree ("user_id","created_at");--> statement-breakpoint
CREATE INDEX "imports_by_status" ON "imports" USING btree ("status");