// Generated from supabase/migrations by `npm run db:types`. Do not edit.
export type Database = {
  public: {
    Tables: {
      account_links: {
        Row: {
          token_hash: string;
          tenant_id: string;
          email: string;
          member_id: string | null;
          expires_at: string;
          workspace_id: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      address_changes: {
        Row: {
          member_id: string;
          tenant_id: string;
          email: string;
          token_hash: string;
          site_id: string | null;
          expires_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      alert_causes: {
        Row: {
          tenant_id: string;
          cause: string;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      alerts: {
        Row: {
          id: string;
          tenant_id: string;
          member_id: string;
          for_admins: boolean;
          facts: unknown;
          created_at: string;
          dismissed_at: string | null;
          mail_due_at: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      api_tokens: {
        Row: {
          id: string;
          tenant_id: string;
          member_id: string;
          workspace_id: string;
          name: string;
          token_hash: string;
          hint: string;
          expires_at: string | null;
          last_used_at: string | null;
          created_at: string;
          purpose: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      assistant_bases: {
        Row: {
          tenant_id: string;
          assistant_id: string;
          base_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      assistant_pictures: {
        Row: {
          tenant_id: string;
          assistant_id: string;
          png: string;
          version: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      assistant_tool_servers: {
        Row: {
          tenant_id: string;
          assistant_id: string;
          server_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      assistants: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          name: string;
          description: string;
          welcome_text: string;
          starter_prompts: string[];
          model: string | null;
          is_sources_only: boolean;
          hides_sources: boolean;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      attachment_views: {
        Row: {
          tenant_id: string;
          member_id: string;
          attachment_id: string;
          position: number;
          media_type: string;
          content: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      attachments: {
        Row: {
          id: string;
          tenant_id: string;
          member_id: string;
          name: string;
          media_type: string;
          content: string;
          created_at: string;
          swept_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      audit_events: {
        Row: {
          id: number;
          tenant_id: string;
          actor: string;
          action: string;
          subject: string;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      billing_accounts: {
        Row: {
          tenant_id: string;
          customer_id: string | null;
          status: string | null;
          period_ends_at: string | null;
          cancels_at: string | null;
          plan_id: string | null;
          metered_price_id: string | null;
          synced_at: string | null;
          lease: string | null;
          lease_ends_at: string | null;
          is_live: boolean | null;
          pending_change: unknown | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      brand_images: {
        Row: {
          tenant_id: string;
          kind: string;
          png: string;
          width: number;
          height: number;
          version: string;
          workspace_id: string | null;
          subject_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      budgets: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          member_id: string | null;
          scope: string;
          subject_id: string;
          unit: string;
          amount: number;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      claim_jobs: {
        Row: {
          id: string;
          tenant_id: string;
          summary_id: string;
          member_id: string;
          options: unknown;
          state: string;
          progress: number;
          claim_ids: unknown | null;
          error: string | null;
          failed_reason: string | null;
          created_at: string;
          started_at: string | null;
          updated_at: string;
          failed_wording: unknown | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      claim_relations: {
        Row: {
          id: string;
          tenant_id: string;
          source_id: string;
          target_id: string;
          relation_type: string;
          confidence: number | null;
          notes: string | null;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      claims: {
        Row: {
          id: string;
          tenant_id: string;
          summary_id: string;
          parent_id: string | null;
          position: number;
          fields: unknown;
          created_by: string | null;
          created_at: string;
          updated_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      client_sessions: {
        Row: {
          session_id: string;
          tenant_id: string;
          member_id: string;
          workspace_id: string;
          expires_at: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      conversation_attachments: {
        Row: {
          tenant_id: string;
          member_id: string;
          conversation_id: string;
          attachment_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      conversations: {
        Row: {
          id: string;
          tenant_id: string;
          member_id: string;
          workspace_id: string;
          title: string;
          leaf_id: string | null;
          created_at: string;
          updated_at: string;
          is_pinned: boolean;
          has_draft_title: boolean;
          assistant_id: string | null;
          naming_since: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      default_budgets: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          subject_id: string;
          unit: string;
          amount: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      departures: {
        Row: {
          id: string;
          tenant_id: string;
          month: string;
          mailbox_hash: string;
          tokens: number;
          cost_usd: number;
          budgets: unknown;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      domains: {
        Row: {
          id: string;
          tenant_id: string;
          hostname: string;
          proof: string;
          status: string;
          expires_at: string | null;
          lapses_at: string | null;
          live_since: string | null;
          chosen_at: string | null;
          findings: unknown | null;
          checked_at: string | null;
          created_at: string;
          workspace_id: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      eval_results: {
        Row: {
          tenant_id: string;
          run_id: string;
          case_index: number;
          side: string;
          outcome: string;
          detail: unknown;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      eval_runs: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          member_id: string | null;
          body: string | null;
          cases: unknown;
          tenant_version: number;
          workspace_version: number;
          status: string;
          created_at: string;
          updated_at: string;
          parent_id: string | null;
          assistant_id: string | null;
          scope_id: string;
          case_count: number;
          digest: string;
          assistant: unknown | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      eval_sets: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          cases: unknown;
          revision: number;
          commit_sha: string | null;
          assistant_id: string | null;
          scope_id: string;
          case_count: number;
          byte_count: number;
          digest: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      exchange_rates: {
        Row: {
          tenant_id: string;
          currency: string;
          from_month: string;
          rate: number;
          decimals: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      fees: {
        Row: {
          tenant_id: string;
          workspace_id: string;
          from_month: string;
          currency: string;
          monthly_fee: number;
          seat_fee: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      former_workspaces: {
        Row: {
          id: string;
          tenant_id: string;
          name: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      glossary_entries: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string;
          kind: string;
          key: string | null;
          name: string;
          definition: string;
          type_id: string | null;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      inbox_notices: {
        Row: {
          tenant_id: string;
          member_id: string;
          workspace_id: string;
          chat_count: number;
          conversation_id: string;
          noticed_at: string;
          mail_due_at: string | null;
          rested_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      insight_days: {
        Row: {
          tenant_id: string;
          day: string;
          workspace_id: string;
          assistant_id: string;
          measure: string;
          total: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      invitations: {
        Row: {
          id: string;
          tenant_id: string;
          token_hash: string;
          email: string | null;
          role: string;
          workspace_id: string | null;
          invited_by: string | null;
          created_at: string;
          expires_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      key_links: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string;
          token_hash: string;
          created_by: string;
          created_at: string;
          expires_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      knowledge_bases: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          name: string;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      knowledge_contents: {
        Row: {
          tenant_id: string;
          source_id: string;
          revision: number;
          file_name: string | null;
          content: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      knowledge_passages: {
        Row: {
          id: number;
          tenant_id: string;
          base_id: string;
          source_id: string;
          revision: number;
          position: number;
          text: string;
          place: unknown | null;
          segment_id: number | null;
          slot: number | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      knowledge_segments: {
        Row: {
          id: number;
          tenant_id: string;
          base_id: string;
          passage_count: number;
          word_count: number;
          term_count: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      knowledge_sources: {
        Row: {
          id: string;
          tenant_id: string;
          base_id: string;
          site_id: string | null;
          kind: string;
          title: string;
          url: string | null;
          stage: string | null;
          error_text: string | null;
          status: string;
          notes: string[];
          revision: number;
          live_revision: number | null;
          attempts: number;
          passage_count: number;
          bytes: number;
          refresh_days: number | null;
          created_at: string;
          updated_at: string;
          error_phrase: unknown | null;
          note_phrases: unknown;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      leads: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string;
          visitor_id: string;
          widget_id: string;
          assistant_id: string | null;
          source: string;
          name: string;
          email: string;
          phone: string;
          consent_text: string | null;
          page_url: string | null;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      legal_acceptances: {
        Row: {
          tenant_id: string;
          kind: string;
          version: number;
          accepted_by: string;
          accepted_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      legal_documents: {
        Row: {
          kind: string;
          version: number;
          body: string;
          is_reviewed: boolean;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      mail_recipients: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string;
          address_hash: string;
          mailed_on: string;
          mail_count: number;
          has_opted_out: boolean;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      markups: {
        Row: {
          tenant_id: string;
          workspace_id: string | null;
          subject_id: string;
          from_month: string;
          percent: number | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      members: {
        Row: {
          id: string;
          tenant_id: string;
          email: string;
          name: string;
          role: string;
          workspace_id: string;
          created_at: string;
          language: string | null;
          last_language: string | null;
          has_password: boolean;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      messages: {
        Row: {
          conversation_id: string;
          id: string;
          tenant_id: string;
          member_id: string;
          parent_id: string | null;
          role: string;
          parts: string;
          status: string;
          model: string | null;
          error_text: string | null;
          notice: string | null;
          rating: string | null;
          input_tokens: number | null;
          output_tokens: number | null;
          prompt_versions: unknown | null;
          stop_requested: boolean;
          created_at: string;
          updated_at: string;
          search_text: string;
          is_cut_short: boolean;
          start_id: string | null;
          is_search_stale: boolean;
          revision: number;
          approval_ids: string[];
          author_id: string | null;
          author_name: string | null;
          phrases: unknown | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      model_parts: {
        Row: {
          tenant_id: string;
          member_id: string;
          conversation_id: string;
          message_id: string;
          parts: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      model_settings: {
        Row: {
          tenant_id: string;
          allowed_models: unknown;
          task_models: unknown;
          fallback_models: string[];
          embedding_model: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      onboardings: {
        Row: {
          tenant_id: string;
          step: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      overage_months: {
        Row: {
          tenant_id: string;
          month: string;
          price_id: string;
          tokens: number;
          amount_usd: number;
          reported_tokens: number;
          accrued_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      overage_reports: {
        Row: {
          id: string;
          tenant_id: string;
          month: string;
          price_id: string;
          tokens: number;
          stamped_at: string;
          sent_at: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      personal_instructions: {
        Row: {
          id: string;
          tenant_id: string;
          member_id: string;
          site_id: string | null;
          body: string;
          updated_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      plans: {
        Row: {
          id: string;
          name: string;
          monthly_price_usd: number;
          overage_price_usd: number;
          platform_token_allowance: number | null;
          allows_overage: boolean;
          total_token_cap: number | null;
          seats: number | null;
          features: string[];
          is_listed: boolean;
          stripe_price_id: string | null;
          stripe_overage_price_id: string | null;
          position: number;
          knowledge_megabytes: number | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      platform_settings: {
        Row: {
          is_only_row: boolean;
          is_signup_open: boolean;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      price_overrides: {
        Row: {
          tenant_id: string;
          model: string;
          price: unknown;
          updated_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      prompt_versions: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          number: number;
          body: string;
          author: string;
          note: string;
          commit_sha: string | null;
          is_dirty: boolean;
          is_live: boolean;
          created_at: string;
          assistant_id: string | null;
          scope_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      provider_keys: {
        Row: {
          id: string;
          tenant_id: string;
          scope: string;
          member_id: string | null;
          workspace_id: string | null;
          provider: string;
          key_name: string;
          key_hint: string;
          secret_id: string;
          config: unknown;
          default_model: string | null;
          is_active: boolean;
          status: string;
          usage_count: number;
          last_used_at: string | null;
          last_validated_at: string | null;
          created_at: string;
          is_from_link: boolean;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      resume_links: {
        Row: {
          token_hash: string;
          tenant_id: string;
          conversation_id: string;
          email: string;
          expires_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      sealed_secrets: {
        Row: {
          id: string;
          tenant_id: string;
          purpose: string;
          address: string;
          secret_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      seat_counts: {
        Row: {
          tenant_id: string;
          workspace_id: string;
          month: string;
          most: number;
          latest: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      second_factors: {
        Row: {
          id: string;
          tenant_id: string;
          member_id: string;
          sealed_id: string;
          is_confirmed: boolean;
          last_step: number;
          recovery_hashes: string[];
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      session_handoffs: {
        Row: {
          token_hash: string;
          tenant_id: string;
          sealed_session: string;
          expires_at: string;
          workspace_id: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      session_records: {
        Row: {
          session_id: string;
          tenant_id: string;
          member_id: string;
          factor_id: string | null;
          user_agent: string | null;
          address: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      shared_chats: {
        Row: {
          id: string;
          tenant_id: string;
          member_id: string;
          workspace_id: string;
          conversation_id: string;
          leaf_id: string;
          title: string;
          shared_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      signup_links: {
        Row: {
          token_hash: string;
          email: string;
          is_invitation: boolean;
          expires_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      signup_settings: {
        Row: {
          tenant_id: string;
          domains: string[];
          workspace_id: string | null;
          subject_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      sso_connections: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          subject_id: string;
          issuer: string;
          client_id: string;
          sealed_id: string;
          is_required: boolean;
          tested_at: string | null;
          last_test: unknown | null;
          test_hash: string | null;
          result_hash: string | null;
          test_expires_at: string | null;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      sso_domains: {
        Row: {
          tenant_id: string;
          domain: string;
          connection_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      sso_exposures: {
        Row: {
          member_id: string;
          tenant_id: string;
          workspace_id: string;
          password_mark: string;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      sso_flows: {
        Row: {
          key_hash: string;
          tenant_id: string;
          version: string;
          purpose: string;
          member_id: string | null;
          session_id: string | null;
          return_to: string;
          expires_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      sso_identities: {
        Row: {
          member_id: string;
          tenant_id: string;
          connection_id: string;
          subject: string;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      sso_removals: {
        Row: {
          tenant_id: string;
          mark: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      sso_sessions: {
        Row: {
          session_id: string;
          tenant_id: string;
          member_id: string;
          confirmed_until: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      summaries: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string;
          member_id: string | null;
          title: string;
          text: string;
          source: string;
          transcript: string | null;
          model: string | null;
          is_cut_short: boolean;
          version: number;
          created_at: string;
          updated_at: string;
          search_text: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      tenants: {
        Row: {
          id: string;
          slug: string | null;
          is_root: boolean;
          plan_id: string;
          name: string;
          primary_color: string;
          assistant_name: string;
          welcome_text: string;
          starter_prompts: string[];
          support_email: string;
          support_url: string;
          terms_url: string;
          privacy_url: string;
          allow_personal_keys: boolean;
          has_summaries: boolean;
          primary_hostname: string | null;
          suspension_reason: string | null;
          erasure_started_at: string | null;
          created_at: string;
          retention_days: number | null;
          is_assistant_only: boolean;
          allow_member_tokens: boolean;
          max_token_days: number | null;
          language: string;
          second_factor_for: string;
          agencies_second_factor_for: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      tool_clients: {
        Row: {
          id: string;
          tenant_id: string;
          server_id: string;
          issuer: string;
          issued_id: string;
          sealed_id: string | null;
          expires_at: string | null;
          kind: string;
          redirect_uri: string;
          auth_method: string | null;
          scope: string | null;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      tool_servers: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          name: string;
          url: string;
          action: unknown | null;
          sealed_id: string | null;
          header_names: string[];
          sign_in: string;
          sign_in_scope: string | null;
          revision: number;
          listed_at: string | null;
          checked_at: string;
          lister_id: string | null;
          problem: string | null;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      tool_sign_in_flows: {
        Row: {
          id: string;
          tenant_id: string;
          server_id: string;
          client_id: string;
          member_id: string;
          session_id: string;
          hostname: string;
          site_id: string | null;
          return_to: string;
          as_admin: boolean;
          sealed_id: string;
          state_hash: string | null;
          ticket_hash: string | null;
          answer: unknown | null;
          expires_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      tool_sign_ins: {
        Row: {
          id: string;
          tenant_id: string;
          server_id: string;
          member_id: string | null;
          client_id: string;
          sealed_id: string;
          scope: string | null;
          wanted_scope: string | null;
          ends_at: string | null;
          leased_until: string | null;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      tools: {
        Row: {
          id: string;
          tenant_id: string;
          server_id: string;
          name: string;
          definition: string | null;
          version: string | null;
          accepted_version: string | null;
          policy: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      unanswered_questions: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string;
          assistant_id: string | null;
          conversation_id: string;
          message_id: string;
          member_id: string | null;
          topic: string;
          status: string;
          question: string | null;
          reply: string | null;
          reply_id: string | null;
          causes: string[];
          reason: string;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      unseen_replies: {
        Row: {
          tenant_id: string;
          conversation_id: string;
          version: number;
          message_id: string;
          email: string;
          created_at: string;
          mail_due_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      usage_days: {
        Row: {
          tenant_id: string;
          dimension: string;
          day: string;
          subject: string;
          payer: string;
          calls: number;
          failed_calls: number;
          unpriced_calls: number;
          input_tokens: number;
          cached_tokens: number;
          output_tokens: number;
          reasoning_tokens: number;
          tokens: number;
          cost_usd: number;
          estimated_calls: number;
          cache_saving_usd: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      usage_events: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          member_id: string | null;
          key_id: string | null;
          key_scope: string;
          model: string;
          purpose: string;
          input_tokens: number;
          cached_tokens: number;
          cache_write_tokens: number;
          output_tokens: number;
          reasoning_tokens: number;
          audio_seconds: number;
          is_estimate: boolean;
          cost_usd: number | null;
          latency_ms: number;
          outcome: string;
          created_at: string;
          cache_saving_usd: number;
          assistant_id: string | null;
          widget_id: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      usage_months: {
        Row: {
          tenant_id: string;
          month: string;
          scope: string;
          subject_id: string;
          payer: string;
          calls: number;
          failed_calls: number;
          unpriced_calls: number;
          input_tokens: number;
          cached_tokens: number;
          output_tokens: number;
          reasoning_tokens: number;
          tokens: number;
          cost_usd: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      usage_reservations: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          member_id: string | null;
          payer: string;
          tokens: number;
          cost_usd: number;
          expires_at: string;
          purpose: string | null;
          attempts: unknown;
          widget_id: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      visitor_chats: {
        Row: {
          conversation_id: string;
          tenant_id: string;
          workspace_id: string;
          visitor_id: string;
          widget_id: string;
          page_url: string | null;
          handler: string;
          staff_id: string | null;
          handed_off_at: string | null;
          is_taken_over: boolean;
          waiting_since: string | null;
          is_announced: boolean;
          seen_at: string | null;
          version: number;
          updated_at: string;
          language: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      visitor_sessions: {
        Row: {
          id: string;
          tenant_id: string;
          visitor_id: string;
          token_hash: string;
          vouched_by: string | null;
          expires_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      visitors: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string;
          widget_id: string;
          external_id: string | null;
          name: string;
          email: string | null;
          is_email_verified: boolean;
          created_at: string;
          active_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      webhook_deliveries: {
        Row: {
          id: string;
          tenant_id: string;
          webhook_id: string;
          visitor_id: string | null;
          type: string;
          data: unknown;
          is_test: boolean;
          due_at: string | null;
          is_claimed: boolean;
          failures: number;
          attempts: number;
          attempted_at: string | null;
          response_status: number | null;
          duration_ms: number | null;
          problem: string | null;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      webhook_secrets: {
        Row: {
          sealed_id: string;
          tenant_id: string;
          webhook_id: string;
          expires_at: string | null;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      webhooks: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string | null;
          name: string;
          url: string;
          events: string[];
          is_paused: boolean;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      widget_secrets: {
        Row: {
          id: string;
          tenant_id: string;
          widget_id: string;
          sealed_id: string;
          last_four: string;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      widget_tools: {
        Row: {
          tenant_id: string;
          widget_id: string;
          tool_id: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      widgets: {
        Row: {
          id: string;
          tenant_id: string;
          workspace_id: string;
          assistant_id: string | null;
          name: string;
          origins: string[];
          is_paused: boolean;
          budget_unit: string;
          budget_amount: number;
          side: string;
          launcher_label: string;
          greeting: string;
          lead_form: string;
          asks_phone: boolean;
          consent_text: string;
          offers_person: boolean;
          requires_identity: boolean;
          created_at: string;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      workspace_members: {
        Row: {
          tenant_id: string;
          workspace_id: string;
          member_id: string;
          is_manager: boolean;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
      workspaces: {
        Row: {
          id: string;
          tenant_id: string;
          name: string;
          is_default: boolean;
          created_at: string;
          slug: string | null;
          brand: unknown;
          shows_agency_images: boolean;
          primary_hostname: string | null;
          visitor_retention_days: number;
        };
        Insert: never;
        Update: never;
        Relationships: [];
      };
    };
    Views: Record<never, never>;
    Functions: {
      accept_invitation: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
          p_member_id: string;
          p_name: string;
          p_email: string;
        };
        Returns: undefined;
      };
      accept_legal_documents: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_versions: unknown;
        };
        Returns: undefined;
      };
      add_domain: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_hostname: string;
          p_proof: string;
          p_workspace_id?: string | null;
        };
        Returns: string;
      };
      add_knowledge_sources: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_base_id: string;
          p_sources: unknown;
        };
        Returns: unknown;
      };
      add_staff_reply: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_message: unknown;
        };
        Returns: unknown;
      };
      add_widget_secret: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_widget_id: string;
          p_sealed: unknown;
          p_last_four: string;
        };
        Returns: string;
      };
      admit_visitor: {
        Args: {
          p_tenant_id: string;
          p_widget_id: string;
          p_token_hash: string;
          p_customer?: unknown | null;
          p_held_token_hash?: string | null;
        };
        Returns: unknown;
      };
      advance_claim_job: {
        Args: {
          p_tenant_id: string;
          p_id: string;
          p_progress: number;
        };
        Returns: boolean;
      };
      advance_eval_run: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: string;
      };
      announce_overdue_chat: {
        Args: Record<string, never>;
        Returns: boolean;
      };
      answer_tool_sign_in: {
        Args: {
          p_tenant_id: string;
          p_state_hash: string;
          p_ticket_hash: string;
          p_answer: unknown;
        };
        Returns: undefined;
      };
      answer_unanswered_question: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_answer: unknown;
          p_case: unknown;
        };
        Returns: unknown;
      };
      begin_assistant_trial: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_assistant_id: string;
          p_fields: unknown;
          p_environment: unknown;
        };
        Returns: unknown;
      };
      begin_call: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_environment: unknown;
          p_task: string;
          p_model?: string | null;
          p_workspace_id?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: unknown;
      };
      begin_claim_job: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      begin_eval_run: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_body: string;
          p_workspace_id?: string | null;
          p_cases?: unknown | null;
          p_assistant_id?: string | null;
          p_affected_cases?: unknown | null;
        };
        Returns: unknown;
      };
      begin_export: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_audience: string;
        };
        Returns: unknown;
      };
      begin_knowledge_search: {
        Args: {
          p_tenant_id: string;
          p_base_ids: unknown;
          p_terms: unknown;
          p_limit: number;
          p_depth: number;
        };
        Returns: unknown;
      };
      begin_own_sso: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_key_hash: string;
          p_purpose: string;
          p_return_to: string;
        };
        Returns: unknown;
      };
      begin_second_factor: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_sealed: unknown;
        };
        Returns: undefined;
      };
      begin_sso: {
        Args: {
          p_tenant_id: string;
          p_key_hash: string;
          p_email?: string | null;
          p_test_hash?: string | null;
          p_return_to?: string | null;
        };
        Returns: unknown;
      };
      begin_tenant_erasure: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_slug: string;
        };
        Returns: undefined;
      };
      begin_tool_run: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_workspace_id: string;
          p_assistant_id: string;
          p_tool_id: string;
          p_version: string;
          p_is_approved: boolean;
        };
        Returns: unknown;
      };
      begin_tool_sign_in: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_session_id: string;
          p_server_id: string;
          p_client: unknown;
          p_flow: unknown;
          p_as_admin?: boolean | null;
          p_scope?: string | null;
        };
        Returns: undefined;
      };
      begin_tool_try: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_name: string;
          p_version: string;
        };
        Returns: unknown;
      };
      begin_turn: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_conversation_id: string;
          p_title: string;
          p_message_id: string;
          p_parts: string;
          p_reply_id: string;
          p_environment: unknown;
          p_model?: string | null;
          p_parent_id?: string | null;
          p_regenerate?: boolean | null;
          p_attachment_ids?: unknown | null;
          p_cached_prompt_ids?: unknown | null;
          p_forecast?: unknown | null;
          p_append?: boolean | null;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      begin_visitor_export: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_person: unknown;
        };
        Returns: unknown;
      };
      begin_webhook_resend: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_delivery_id: string;
        };
        Returns: unknown;
      };
      begin_webhook_test: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_type: string;
          p_data: unknown;
        };
        Returns: unknown;
      };
      bill_overage_by_hand: {
        Args: {
          p_tenant_id: string;
          p_lease: string;
          p_price_id?: string | null;
        };
        Returns: undefined;
      };
      bind_session: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_workspace_id: string;
          p_is_preview?: boolean | null;
        };
        Returns: undefined;
      };
      cancel_address_change: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: undefined;
      };
      change_knowledge_source: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_base_id: string;
          p_id: string;
          p_changes: unknown;
        };
        Returns: undefined;
      };
      check_api_caller: {
        Args: {
          p_tenant_id: string;
          p_token_hash?: string | null;
          p_member_id?: string | null;
          p_session_id?: string | null;
          p_purpose?: string | null;
        };
        Returns: unknown;
      };
      check_knowledge_base: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      check_new_summary: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
        };
        Returns: undefined;
      };
      check_room_for_tool_server: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id?: string | null;
        };
        Returns: undefined;
      };
      check_session: {
        Args: {
          p_member_id: string;
          p_session_id: string;
        };
        Returns: undefined;
      };
      checkpoint_replies: {
        Args: {
          p_replies: unknown;
        };
        Returns: unknown;
      };
      choose_primary_domain: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      claim_alert_mail: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      claim_conversation_title: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      claim_knowledge_task: {
        Args: {
          p_kind: string;
          p_per_tenant: number;
        };
        Returns: unknown;
      };
      claim_staff_mail: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      claim_visitor_mail: {
        Args: {
          p_token_hash: string;
        };
        Returns: unknown;
      };
      claim_webhook_deliveries: {
        Args: {
          p_tenant_id: string;
        };
        Returns: unknown;
      };
      clear_former_members: {
        Args: Record<string, never>;
        Returns: boolean;
      };
      close_overage_report: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      close_turn: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_conversation_id: string;
          p_reply: unknown;
          p_usage: unknown;
        };
        Returns: undefined;
      };
      complete_registration: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
          p_member_id: string;
          p_name: string;
        };
        Returns: undefined;
      };
      complete_tool_sign_in: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_flow_id: string;
          p_tokens: unknown;
          p_scope?: string | null;
          p_ends_at?: string | null;
        };
        Returns: undefined;
      };
      confirm_address_change: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_token_hash: string;
        };
        Returns: string | null;
      };
      confirm_by_sso: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_version: string;
          p_subject: string;
        };
        Returns: undefined;
      };
      confirm_second_factor: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_factor_id: string;
          p_step: number;
          p_recovery_hashes: string[];
        };
        Returns: undefined;
      };
      continue_knowledge_base_deletion: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: boolean;
      };
      continue_knowledge_source_deletion: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_base_id: string;
          p_id: string;
        };
        Returns: boolean;
      };
      continue_tenant_erasure: {
        Args: {
          p_tenant_id: string;
        };
        Returns: boolean;
      };
      continue_workspace_deletion: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_with_contents?: boolean | null;
          p_move_to?: string | null;
        };
        Returns: boolean;
      };
      copy_assistant: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_workspace_id?: string | null;
          p_name?: string | null;
        };
        Returns: string;
      };
      count_idle_chats: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_days: number;
        };
        Returns: number;
      };
      create_account_link: {
        Args: {
          p_tenant_id: string;
          p_email: string;
          p_token_hash: string;
          p_member_id?: string | null;
          p_workspace_id?: string | null;
        };
        Returns: undefined;
      };
      create_agency: {
        Args: {
          p_actor_id: string;
          p_name: string;
          p_slug: string;
          p_primary_color: string;
          p_plan_id: string;
          p_owner_email: string;
          p_token_hash: string;
        };
        Returns: string;
      };
      create_api_token: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_name: string;
          p_token_hash: string;
          p_hint: string;
          p_workspace_id?: string | null;
          p_days?: number | null;
          p_purpose?: string | null;
        };
        Returns: unknown;
      };
      create_assistant: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_fields: unknown;
          p_workspace_id?: string | null;
        };
        Returns: string;
      };
      create_claim_job: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_summary_id: string;
          p_options: unknown;
        };
        Returns: string;
      };
      create_claim_relation: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_claim_id: string;
          p_relation: unknown;
        };
        Returns: unknown;
      };
      create_claims: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_summary_id: string;
          p_claims: unknown;
        };
        Returns: undefined;
      };
      create_client: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_client: unknown;
        };
        Returns: string;
      };
      create_key_link: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_token_hash: string;
        };
        Returns: unknown;
      };
      create_knowledge_base: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_name: string;
          p_workspace_id?: string | null;
        };
        Returns: string;
      };
      create_session_handoff: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_token_hash: string;
          p_sealed_session: string;
          p_workspace_id?: string | null;
        };
        Returns: undefined;
      };
      create_setup_invitation: {
        Args: {
          p_token_hash: string;
        };
        Returns: boolean;
      };
      create_signup_link: {
        Args: {
          p_email: string;
          p_token_hash: string;
        };
        Returns: undefined;
      };
      create_sso_test: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_token_hash: string;
        };
        Returns: unknown;
      };
      create_tool_server: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_fields: unknown;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      create_webhook: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_fields: unknown;
          p_sealed: unknown;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      create_widget: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_assistant_id: string;
          p_fields: unknown;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      create_workspace: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_name: string;
        };
        Returns: string;
      };
      delete_assistant: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_budget: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_claim: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: number;
      };
      delete_claim_relation: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_conversation: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_glossary_entry: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_idle_chats: {
        Args: {
          p_limit: number;
        };
        Returns: number;
      };
      delete_idle_visitors: {
        Args: {
          p_after?: string | null;
        };
        Returns: string;
      };
      delete_inbox_chat: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      delete_key_link: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_link_id: string;
        };
        Returns: undefined;
      };
      delete_lead: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_own_account: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
        };
        Returns: undefined;
      };
      delete_plan: {
        Args: {
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_provider_key: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_key_id: string;
        };
        Returns: undefined;
      };
      delete_sso_connection: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_summary: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_summary_claims: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_summary_id: string;
        };
        Returns: number;
      };
      delete_tool_server: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_unsent_attachments: {
        Args: Record<string, never>;
        Returns: undefined;
      };
      delete_webhook: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_widget: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_widget_secret: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_widget_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      delete_workspace: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_with_contents?: boolean | null;
          p_move_to?: string | null;
        };
        Returns: undefined;
      };
      describe_request: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      describe_tool_ticket: {
        Args: {
          p_tenant_id: string;
          p_ticket_hash: string;
        };
        Returns: unknown;
      };
      dismiss_alert: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      end_sessions: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_ended_id?: string | null;
        };
        Returns: undefined;
      };
      end_tool_sign_in: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_server_id: string;
          p_as_admin?: boolean | null;
        };
        Returns: unknown;
      };
      erase_visitor_data: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_person: unknown;
        };
        Returns: number;
      };
      expire_domain_claims: {
        Args: Record<string, never>;
        Returns: undefined;
      };
      explain_thumbs_down: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_reply_id: string;
          p_reason: string;
          p_shares: boolean;
        };
        Returns: undefined;
      };
      fail_claim_job: {
        Args: {
          p_tenant_id: string;
          p_id: string;
          p_error: string;
          p_reason: string;
          p_wording?: unknown | null;
        };
        Returns: undefined;
      };
      fail_eval_run: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      fail_indexing: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_error: string;
          p_phrase?: unknown | null;
        };
        Returns: undefined;
      };
      find_account: {
        Args: {
          p_tenant_id: string;
          p_email: string;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      find_account_link: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
          p_is_reset: boolean;
        };
        Returns: string | null;
      };
      find_address_change: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_token_hash?: string | null;
        };
        Returns: string | null;
      };
      find_feature_gate: {
        Args: {
          p_tenant_id: string;
          p_feature: string;
          p_role?: string | null;
        };
        Returns: string | null;
      };
      find_invitation: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
        };
        Returns: unknown;
      };
      find_key_link: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
        };
        Returns: string | null;
      };
      find_member_languages: {
        Args: {
          p_tenant_id: string;
          p_email: string;
        };
        Returns: unknown;
      };
      find_password_hash: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
        };
        Returns: string | null;
      };
      find_second_factor: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_is_confirmed?: boolean | null;
        };
        Returns: unknown;
      };
      find_signup_link: {
        Args: {
          p_token_hash: string;
        };
        Returns: string | null;
      };
      find_sso_account: {
        Args: {
          p_tenant_id: string;
          p_version: string;
          p_subject: string;
          p_email: string;
        };
        Returns: unknown;
      };
      find_sso_provider: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      find_sso_test: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
        };
        Returns: unknown;
      };
      find_tenant: {
        Args: {
          p_slug?: string | null;
          p_hostname?: string | null;
        };
        Returns: unknown;
      };
      find_tool_sign_in: {
        Args: {
          p_tenant_id: string;
          p_server_id: string;
          p_member_id?: string | null;
        };
        Returns: unknown;
      };
      find_visitor: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
        };
        Returns: unknown;
      };
      find_visitor_data: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_person: unknown;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      finish_alert_mail: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      finish_claim_job: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_claims: unknown;
        };
        Returns: undefined;
      };
      finish_staff_mail: {
        Args: {
          p_tenant_id: string;
          p_recipient_id: string;
          p_workspace_id: string;
          p_chat_count: number;
        };
        Returns: undefined;
      };
      finish_turn: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_workspace_id: string;
          p_conversation_id: string;
          p_reply_id: string;
          p_parts: string;
          p_status: string;
          p_calls: unknown;
          p_model?: string | null;
          p_error_text?: string | null;
          p_input_tokens?: number | null;
          p_output_tokens?: number | null;
          p_reservation_id?: string | null;
          p_notice?: string | null;
        };
        Returns: undefined;
      };
      finish_visitor_mail: {
        Args: {
          p_tenant_id: string;
          p_conversation_id: string;
          p_versions: number[];
        };
        Returns: undefined;
      };
      forget_closed_customer: {
        Args: {
          p_customer_id: string;
        };
        Returns: undefined;
      };
      forget_customer: {
        Args: {
          p_tenant_id: string;
          p_lease: string;
        };
        Returns: undefined;
      };
      forget_released_domain: {
        Args: {
          p_hostname: string;
        };
        Returns: undefined;
      };
      forget_visitor_mail: {
        Args: Record<string, never>;
        Returns: undefined;
      };
      get_arriving_member: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
        };
        Returns: unknown;
      };
      get_assistant: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_assistant_picture: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_attachment_views: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_limit: number;
        };
        Returns: unknown;
      };
      get_attachments: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_ids: unknown;
        };
        Returns: unknown;
      };
      get_billing: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      get_brand_image: {
        Args: {
          p_tenant_id: string;
          p_kind: string;
          p_workspace_id?: string | null;
        };
        Returns: string | null;
      };
      get_chat_sharing: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_claim: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_claim_job: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id?: string | null;
          p_summary_id?: string | null;
        };
        Returns: unknown;
      };
      get_client: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_confirmation: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
        };
        Returns: unknown;
      };
      get_conversation: {
        Args: {
          p_id: string;
          p_limit?: number | null;
          p_bytes?: number | null;
          p_last_id?: string | null;
          p_from_id?: string | null;
        };
        Returns: unknown;
      };
      get_decrypted_provider_key: {
        Args: {
          p_tenant_id: string;
          p_key_id: string;
        };
        Returns: string | null;
      };
      get_embedding_settings: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      get_eval_run: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id?: string | null;
          p_workspace_id?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: unknown;
      };
      get_eval_set: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: unknown;
      };
      get_glossary: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_summary_id?: string | null;
        };
        Returns: unknown;
      };
      get_handling: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
          p_id: string;
          p_seen_version?: number | null;
        };
        Returns: unknown;
      };
      get_identity_secrets: {
        Args: {
          p_tenant_id: string;
          p_widget_id: string;
        };
        Returns: unknown;
      };
      get_inbox_chat: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_insights: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_from: string;
          p_to: string;
          p_workspace_id?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: unknown;
      };
      get_knowledge_base: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_knowledge_quota: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      get_knowledge_source: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_base_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_my_usage: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
        };
        Returns: unknown;
      };
      get_offered_assistant: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_own_second_factor: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      get_own_sso: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
        };
        Returns: unknown;
      };
      get_passages: {
        Args: {
          p_tenant_id: string;
          p_ids: unknown;
        };
        Returns: unknown;
      };
      get_personal_instructions: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
        };
        Returns: string | null;
      };
      get_platform_pool_health: {
        Args: {
          p_actor_id: string;
        };
        Returns: unknown;
      };
      get_public_widget: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_reply: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_conversation_id: string;
          p_reply_id?: string | null;
        };
        Returns: unknown;
      };
      get_routing: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_environment: unknown;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      get_schema_version: {
        Args: Record<string, never>;
        Returns: string | null;
      };
      get_second_factor_rule: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      get_shared_file: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_file_id: string;
        };
        Returns: unknown;
      };
      get_signed_in_member: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
        };
        Returns: unknown;
      };
      get_source_file: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_assistant_id: string;
          p_source_id: string;
        };
        Returns: unknown;
      };
      get_sso_connection: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_sso_offer: {
        Args: {
          p_tenant_id: string;
        };
        Returns: string | null;
      };
      get_sso_sites: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      get_statement: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_month: string;
          p_for_client: boolean;
        };
        Returns: unknown;
      };
      get_summary: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_tenant: {
        Args: {
          p_tenant_id: string;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      get_tool_endpoint: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_tool_server: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_tool_sign_in_setup: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_server_id: string;
        };
        Returns: unknown;
      };
      get_unanswered_question: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_usage_report: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_month: string;
        };
        Returns: unknown;
      };
      get_visitor_chat: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_visitor_profile: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
        };
        Returns: unknown;
      };
      get_visitor_retention: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_days?: number | null;
        };
        Returns: unknown;
      };
      get_webhook: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_widget: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      get_widget_picture: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      hand_off_chat: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
          p_conversation: unknown;
          p_contact: unknown;
          p_inbox_urls: unknown;
          p_message?: unknown | null;
        };
        Returns: unknown;
      };
      has_inbox: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: boolean;
      };
      import_knowledge_pairs: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_base_id: string;
          p_pairs: unknown;
          p_is_preview: boolean;
        };
        Returns: unknown;
      };
      insert_attachment: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_name: string;
          p_media_type: string;
          p_content_base64: string;
        };
        Returns: undefined;
      };
      insert_attachment_view: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_position: number;
          p_media_type: string;
          p_content_base64: string;
        };
        Returns: undefined;
      };
      insert_provider_key: {
        Args: {
          p_tenant_id: string;
          p_key_id: string;
          p_scope: string;
          p_provider: string;
          p_key_name: string;
          p_key_hint: string;
          p_envelope: string;
          p_config?: unknown | null;
          p_default_model?: string | null;
          p_status?: string | null;
          p_actor_id?: string | null;
          p_workspace_id?: string | null;
          p_link_hash?: string | null;
          p_replace?: boolean | null;
        };
        Returns: unknown;
      };
      insert_summary: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_id: string;
          p_summary: unknown;
        };
        Returns: unknown;
      };
      invite_agency: {
        Args: {
          p_actor_id: string;
          p_email: string;
          p_token_hash: string;
        };
        Returns: undefined;
      };
      invite_member: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_email: string;
          p_role: string;
          p_token_hash: string;
          p_workspace_id?: string | null;
        };
        Returns: undefined;
      };
      join_by_sso: {
        Args: {
          p_tenant_id: string;
          p_version: string;
          p_member_id: string;
          p_subject: string;
          p_email: string;
          p_name: string;
        };
        Returns: undefined;
      };
      lease_billing: {
        Args: {
          p_tenant_id: string;
          p_lease: string;
        };
        Returns: unknown;
      };
      lease_tool_refresh: {
        Args: {
          p_tenant_id: string;
          p_sealed_id: string;
        };
        Returns: boolean;
      };
      link_own_sso: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_version: string;
          p_subject: string;
          p_email: string;
        };
        Returns: undefined;
      };
      list_agencies: {
        Args: {
          p_actor_id: string;
          p_search: string;
          p_limit: number;
          p_offset: number;
          p_status?: string | null;
        };
        Returns: unknown;
      };
      list_alerts: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_api_tokens: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit?: number | null;
          p_after?: unknown | null;
          p_search?: string | null;
          p_whose?: string | null;
        };
        Returns: unknown;
      };
      list_assistants: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
          p_usable_in?: string | null;
        };
        Returns: unknown;
      };
      list_audit_areas: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_audit_events: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit: number;
          p_before?: number | null;
          p_area?: string | null;
          p_who?: string | null;
          p_from?: string | null;
          p_until?: string | null;
        };
        Returns: unknown;
      };
      list_budgets: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit?: number | null;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
          p_subject_id?: string | null;
        };
        Returns: unknown;
      };
      list_calls: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_month: string;
          p_after_time?: string | null;
          p_after_id?: string | null;
        };
        Returns: unknown;
      };
      list_claim_relations: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_claim_id: string;
        };
        Returns: unknown;
      };
      list_claims: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_summary_id: string;
          p_with_claims?: boolean | null;
        };
        Returns: unknown;
      };
      list_clients: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_closing_customers: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      list_connections: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_due_billing: {
        Args: {
          p_is_live?: boolean | null;
        };
        Returns: unknown;
      };
      list_due_domains: {
        Args: {
          p_after?: string | null;
        };
        Returns: unknown;
      };
      list_due_knowledge_work: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      list_earnings: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_month: string;
        };
        Returns: unknown;
      };
      list_exchange_rates: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_history: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_conversation_id: string;
          p_last_id: string;
          p_limit: number;
          p_bytes: number;
        };
        Returns: unknown;
      };
      list_inbox: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_view: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      list_key_envelopes: {
        Args: {
          p_limit: number;
          p_after?: string | null;
        };
        Returns: unknown;
      };
      list_knowledge_bases: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
          p_usable_in?: string | null;
        };
        Returns: unknown;
      };
      list_knowledge_sources: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_base_id: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_site_id?: string | null;
          p_status?: string | null;
        };
        Returns: unknown;
      };
      list_leads: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      list_legal_documents: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      list_lost_calls: {
        Args: {
          p_limit: number;
        };
        Returns: unknown;
      };
      list_margins: {
        Args: {
          p_actor_id: string;
          p_month: string;
        };
        Returns: unknown;
      };
      list_offered_assistants: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      list_offered_tools: {
        Args: {
          p_tenant_id: string;
          p_assistant_id: string;
          p_widget_id?: string | null;
        };
        Returns: unknown;
      };
      list_owned_agencies: {
        Args: {
          p_email: string;
        };
        Returns: unknown;
      };
      list_people: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit?: number | null;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      list_plans: {
        Args: {
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_prices: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_prompt_scopes: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_prompt_versions: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit: number;
          p_workspace_id?: string | null;
          p_before?: number | null;
          p_assistant_id?: string | null;
        };
        Returns: unknown;
      };
      list_released_domains: {
        Args: {
          p_among?: unknown | null;
        };
        Returns: unknown;
      };
      list_secret_envelopes: {
        Args: {
          p_limit: number;
          p_after?: string | null;
        };
        Returns: unknown;
      };
      list_sessions: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_limit?: number | null;
          p_after?: unknown | null;
        };
        Returns: unknown;
      };
      list_shared_chats: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_limit?: number | null;
          p_after?: unknown | null;
          p_search?: string | null;
        };
        Returns: unknown;
      };
      list_shown_workspaces: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_sso_connections: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit?: number | null;
          p_after?: unknown | null;
          p_search?: string | null;
        };
        Returns: unknown;
      };
      list_sso_notices: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      list_sso_workspaces: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
        };
        Returns: unknown;
      };
      list_summaries: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_limit: number;
          p_cursor?: string | null;
          p_search?: string | null;
        };
        Returns: unknown;
      };
      list_tenant_erasures: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      list_tool_servers: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
          p_usable_in?: string | null;
        };
        Returns: unknown;
      };
      list_trial_rows: {
        Args: Record<string, never>;
        Returns: number;
      };
      list_unanswered_questions: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_status: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: unknown;
      };
      list_visitor_chats: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
          p_limit: number;
        };
        Returns: unknown;
      };
      list_webhook_deliveries: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_status?: string | null;
        };
        Returns: unknown;
      };
      list_webhooks: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      list_widget_secrets: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_widget_id: string;
        };
        Returns: unknown;
      };
      list_widget_tools: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      list_widgets: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_limit: number;
          p_after?: unknown | null;
          p_search?: string | null;
          p_workspace_id?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: unknown;
      };
      load_eval_work: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      lose_tool_sign_in: {
        Args: {
          p_tenant_id: string;
          p_sealed_id: string;
          p_is_client_gone?: boolean | null;
        };
        Returns: undefined;
      };
      mark_unanswered_question: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_status: string;
        };
        Returns: undefined;
      };
      note_unanswered_visitor: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
          p_cause: string;
        };
        Returns: boolean;
      };
      open_overage_reports: {
        Args: {
          p_tenant_id: string;
          p_lease: string;
        };
        Returns: unknown;
      };
      open_turn: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_conversation: unknown;
          p_message: unknown;
          p_reply: unknown;
          p_environment: unknown;
          p_forecast?: unknown | null;
        };
        Returns: unknown;
      };
      open_visitor_turn: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
          p_conversation: unknown;
          p_message: unknown;
          p_reply_id: string;
          p_environment: unknown;
        };
        Returns: unknown;
      };
      opt_out_of_mail: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      pause_embedding: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_set_id: number;
          p_problem: string;
          p_phrase?: unknown | null;
        };
        Returns: undefined;
      };
      prepare_tool_sign_in: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_server_id: string;
          p_as_admin?: boolean | null;
        };
        Returns: unknown;
      };
      publish_legal_document: {
        Args: {
          p_actor_id: string;
          p_kind: string;
          p_body: string;
          p_is_reviewed: boolean;
        };
        Returns: number;
      };
      publish_prompt: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_body: string;
          p_workspace_id?: string | null;
          p_note?: string | null;
          p_commit?: string | null;
          p_is_dirty?: boolean | null;
          p_base_number?: number | null;
          p_override_reason?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: number;
      };
      raise_alerts: {
        Args: Record<string, never>;
        Returns: undefined;
      };
      raise_some_alerts: {
        Args: {
          p_after?: string | null;
        };
        Returns: string;
      };
      rate_reply: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_reply_id: string;
          p_rating?: string | null;
        };
        Returns: undefined;
      };
      read_export_page: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_audience: string;
          p_table: string;
          p_files?: boolean | null;
          p_after?: unknown | null;
        };
        Returns: unknown;
      };
      read_shared_chat: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_limit: number;
          p_bytes: number;
          p_after_id?: string | null;
        };
        Returns: unknown;
      };
      read_small_bases: {
        Args: {
          p_tenant_id: string;
          p_base_ids: unknown;
          p_characters: number;
        };
        Returns: unknown;
      };
      read_visitor_messages: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_conversation_id: string;
        };
        Returns: unknown;
      };
      record_customer: {
        Args: {
          p_tenant_id: string;
          p_lease: string;
          p_customer_id: string;
        };
        Returns: undefined;
      };
      record_domain_findings: {
        Args: {
          p_tenant_id: string;
          p_id: string;
          p_findings: unknown;
          p_leads_here?: boolean | null;
        };
        Returns: undefined;
      };
      record_domain_proof: {
        Args: {
          p_tenant_id: string;
          p_id: string;
          p_published: unknown;
        };
        Returns: unknown;
      };
      record_eval_result: {
        Args: {
          p_tenant_id: string;
          p_id: string;
          p_case_index: number;
          p_sides: unknown;
          p_outcome: string;
          p_detail: unknown;
        };
        Returns: boolean;
      };
      record_key_check: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_key_id: string;
          p_status: string;
          p_default_model?: string | null;
        };
        Returns: undefined;
      };
      record_new_password: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_was_reset: boolean;
          p_revoke_tokens?: boolean | null;
        };
        Returns: undefined;
      };
      record_session: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_has_passed_code?: boolean | null;
          p_user_agent?: string | null;
          p_address?: string | null;
          p_language?: string | null;
        };
        Returns: string | null;
      };
      record_sso_session: {
        Args: {
          p_tenant_id: string;
          p_version: string;
          p_subject: string;
          p_member_id: string;
          p_session_id: string;
        };
        Returns: undefined;
      };
      record_sso_test: {
        Args: {
          p_tenant_id: string;
          p_version: string;
          p_result: unknown;
          p_result_hash: string;
        };
        Returns: undefined;
      };
      record_subscription: {
        Args: {
          p_tenant_id: string;
          p_lease: string;
          p_state: unknown;
        };
        Returns: undefined;
      };
      record_tool_listing: {
        Args: {
          p_tenant_id: string;
          p_id: string;
          p_revision: number;
          p_listing: unknown;
          p_lister_id?: string | null;
        };
        Returns: undefined;
      };
      record_usage: {
        Args: {
          p_tenant_id: string;
          p_purpose: string;
          p_calls: unknown;
          p_workspace_id?: string | null;
          p_member_id?: string | null;
          p_reservation_id?: string | null;
        };
        Returns: undefined;
      };
      record_visit: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_key: string;
          p_report: unknown;
          p_pause_ms: number;
        };
        Returns: undefined;
      };
      record_webhook_attempt: {
        Args: {
          p_tenant_id: string;
          p_id: string;
          p_outcome: unknown;
          p_is_scheduled: boolean;
        };
        Returns: unknown;
      };
      refold_search_texts: {
        Args: Record<string, never>;
        Returns: boolean;
      };
      refresh_knowledge_source: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_base_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      release_billing: {
        Args: {
          p_tenant_id: string;
          p_lease: string;
        };
        Returns: undefined;
      };
      release_knowledge_task: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_wait_ms?: number | null;
          p_has_failed?: boolean | null;
        };
        Returns: undefined;
      };
      release_visitor_mail: {
        Args: {
          p_tenant_id: string;
          p_recipient_id: string;
        };
        Returns: undefined;
      };
      remove_domain: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: string | null;
      };
      remove_member: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_member_id: string;
        };
        Returns: undefined;
      };
      remove_own_second_factor: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
        };
        Returns: undefined;
      };
      remove_tenant_domains: {
        Args: {
          p_tenant_id: string;
        };
        Returns: unknown;
      };
      rename_knowledge_base: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_name: string;
        };
        Returns: undefined;
      };
      rename_member: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_name: string;
        };
        Returns: undefined;
      };
      rename_workspace: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_name: string;
        };
        Returns: undefined;
      };
      renew_knowledge_lease: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
        };
        Returns: boolean;
      };
      renew_owner_invitation: {
        Args: {
          p_actor_id: string;
          p_agency_id: string;
          p_token_hash: string;
          p_email?: string | null;
        };
        Returns: string | null;
      };
      renew_reservation: {
        Args: {
          p_tenant_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      replace_key_envelope: {
        Args: {
          p_tenant_id: string;
          p_key_id: string;
          p_old: string;
          p_new: string;
        };
        Returns: boolean;
      };
      replace_recovery_codes: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_recovery_hashes: string[];
        };
        Returns: undefined;
      };
      replace_secret_envelope: {
        Args: {
          p_tenant_id: string;
          p_sealed_id: string;
          p_old: string;
          p_new: string;
        };
        Returns: boolean;
      };
      report_calls: {
        Args: {
          p_calls: unknown;
        };
        Returns: unknown;
      };
      request_address_change: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_email: string;
          p_token_hash: string;
        };
        Returns: boolean;
      };
      request_stop: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_conversation_id: string;
        };
        Returns: unknown;
      };
      require_active_tenant: {
        Args: {
          p_tenant_id: string;
        };
        Returns: undefined;
      };
      reserve_usage: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_purpose: string;
          p_model: string;
          p_key_scope: string;
          p_input_tokens: number;
          p_output_tokens: number;
          p_workspace_id: string;
          p_audio_seconds?: number | null;
          p_list_price?: unknown | null;
          p_calls?: unknown | null;
          p_is_forecast?: boolean | null;
        };
        Returns: unknown;
      };
      reset_second_factor: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_member_id: string;
        };
        Returns: unknown;
      };
      resume_turn: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
          p_conversation_id: string;
          p_approval_id: string;
          p_environment: unknown;
        };
        Returns: unknown;
      };
      resume_visitor_chat: {
        Args: {
          p_tenant_id: string;
          p_widget_id: string;
          p_link_hash: string;
          p_token_hash: string;
        };
        Returns: unknown;
      };
      return_to_assistant: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      review_overage_report: {
        Args: {
          p_tenant_id: string;
          p_lease: string;
          p_id: string;
          p_counted: number;
        };
        Returns: number;
      };
      revoke_api_token: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      revoke_invitation: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      roll_back_prompt: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_number: number;
          p_workspace_id?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: string | null;
      };
      rotate_webhook_secret: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_sealed: unknown;
        };
        Returns: unknown;
      };
      route_dictation: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_environment: unknown;
          p_models: unknown;
        };
        Returns: unknown;
      };
      route_embedding_check: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_model: string;
          p_environment: unknown;
        };
        Returns: unknown;
      };
      route_question: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_base_ids: unknown;
          p_environment: unknown;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      route_transcription: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_environment: unknown;
          p_models: unknown;
        };
        Returns: unknown;
      };
      save_eval_set: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_cases: unknown;
          p_workspace_id?: string | null;
          p_base_revision?: number | null;
          p_commit?: string | null;
          p_assistant_id?: string | null;
        };
        Returns: unknown;
      };
      save_glossary_entry: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_entry: unknown;
          p_id?: string | null;
        };
        Returns: unknown;
      };
      save_plan: {
        Args: {
          p_actor_id: string;
          p_id: string;
          p_is_new: boolean;
          p_plan: unknown;
        };
        Returns: undefined;
      };
      save_sso_connection: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id?: string | null;
          p_client?: unknown | null;
          p_domains?: string[] | null;
          p_is_required?: boolean | null;
        };
        Returns: unknown;
      };
      save_step: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_conversation_id: string;
          p_reply: unknown;
          p_usage: unknown;
        };
        Returns: boolean;
      };
      scan_vectors: {
        Args: {
          p_tenant_id: string;
          p_set_ids: unknown;
          p_signs: string;
          p_limit: number;
          p_passage_ids: unknown;
        };
        Returns: unknown;
      };
      search_conversations: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_query: string;
        };
        Returns: unknown;
      };
      set_agencies_second_factor_rule: {
        Args: {
          p_actor_id: string;
          p_required_of: string;
        };
        Returns: undefined;
      };
      set_agency_plan: {
        Args: {
          p_actor_id: string;
          p_agency_id: string;
          p_plan_id: string;
        };
        Returns: undefined;
      };
      set_agency_suspension: {
        Args: {
          p_actor_id: string;
          p_agency_id: string;
          p_reason?: string | null;
        };
        Returns: unknown;
      };
      set_assistant_picture: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_png_base64?: string | null;
        };
        Returns: unknown;
      };
      set_brand_image: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_kind: string;
          p_png_base64?: string | null;
          p_width?: number | null;
          p_height?: number | null;
          p_workspace_id?: string | null;
        };
        Returns: unknown;
      };
      set_budget: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_unit: string;
          p_amount: number;
          p_workspace_id?: string | null;
          p_for_member_id?: string | null;
        };
        Returns: string;
      };
      set_chat_handler: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_handler: string;
        };
        Returns: unknown;
      };
      set_default_budget: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_unit: string;
          p_amount: number;
          p_workspace_id?: string | null;
        };
        Returns: string;
      };
      set_embedding_model: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_model: string;
        };
        Returns: undefined;
      };
      set_fees: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_fees: unknown;
        };
        Returns: undefined;
      };
      set_markup: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_month: string;
          p_percent?: number | null;
          p_workspace_id?: string | null;
        };
        Returns: undefined;
      };
      set_member_language: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_language?: string | null;
        };
        Returns: undefined;
      };
      set_member_policy: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_changes: unknown;
        };
        Returns: unknown;
      };
      set_member_role: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_member_id: string;
          p_role: string;
          p_workspace_id?: string | null;
        };
        Returns: undefined;
      };
      set_onboarding_step: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_step?: string | null;
        };
        Returns: undefined;
      };
      set_personal_instructions: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_body: string;
        };
        Returns: undefined;
      };
      set_personal_keys_allowed: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_allowed: boolean;
        };
        Returns: undefined;
      };
      set_price: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_model: string;
          p_price?: unknown | null;
        };
        Returns: undefined;
      };
      set_retention: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_days?: number | null;
        };
        Returns: undefined;
      };
      set_second_factor_rule: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_required_of: string;
        };
        Returns: undefined;
      };
      set_signup_domains: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_domains: unknown;
          p_previous?: unknown | null;
          p_workspace_id?: string | null;
        };
        Returns: undefined;
      };
      set_signup_open: {
        Args: {
          p_actor_id: string;
          p_is_open: boolean;
        };
        Returns: undefined;
      };
      set_visitor_retention: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_days: number;
        };
        Returns: undefined;
      };
      set_workspace_member: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_member_id: string;
          p_is_in: boolean;
        };
        Returns: undefined;
      };
      settle_sso_notice: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
        };
        Returns: undefined;
      };
      settle_tool_refresh: {
        Args: {
          p_tenant_id: string;
          p_sealed_id: string;
          p_tokens?: unknown | null;
        };
        Returns: undefined;
      };
      share_chat: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
        };
        Returns: unknown;
      };
      sign_up_agency: {
        Args: {
          p_owner_id: string;
          p_owner_name: string;
          p_email: string;
          p_name: string;
          p_slug: string;
          p_versions: unknown;
          p_token_hash?: string | null;
        };
        Returns: string;
      };
      spend_code: {
        Args: {
          p_tenant_id: string;
          p_factor_id: string;
          p_step: number;
        };
        Returns: boolean;
      };
      spend_recovery_code: {
        Args: {
          p_tenant_id: string;
          p_factor_id: string;
          p_hash: string;
        };
        Returns: number;
      };
      spend_reset_link: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
        };
        Returns: unknown;
      };
      stop_crawl: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_error: string;
          p_phrase?: unknown | null;
        };
        Returns: undefined;
      };
      stop_eval_run: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      store_readings: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_readings: unknown;
        };
        Returns: undefined;
      };
      store_vectors: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_set_id: number;
          p_vectors: unknown;
        };
        Returns: undefined;
      };
      submit_lead: {
        Args: {
          p_tenant_id: string;
          p_visitor_id: string;
          p_lead: unknown;
        };
        Returns: undefined;
      };
      suggest_conversation_title: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_title?: string | null;
        };
        Returns: string | null;
      };
      sweep_attachments: {
        Args: Record<string, never>;
        Returns: boolean;
      };
      sweep_webhooks: {
        Args: Record<string, never>;
        Returns: unknown;
      };
      switch_summaries: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_is_on: boolean;
        };
        Returns: undefined;
      };
      switch_workspace: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
        };
        Returns: undefined;
      };
      take_crawl_work: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
        };
        Returns: unknown;
      };
      take_embedding_work: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_limit: number;
          p_environment: unknown;
        };
        Returns: unknown;
      };
      take_indexing_work: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
        };
        Returns: unknown;
      };
      take_session_handoff: {
        Args: {
          p_tenant_id: string;
          p_token_hash: string;
        };
        Returns: string | null;
      };
      take_sso_flow: {
        Args: {
          p_tenant_id: string;
          p_key_hash: string;
        };
        Returns: unknown;
      };
      take_tool_ticket: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_session_id: string;
          p_ticket_hash: string;
        };
        Returns: unknown;
      };
      unlink_own_sso: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_session_id: string;
        };
        Returns: undefined;
      };
      unlock_member: {
        Args: {
          p_tenant_id: string;
          p_email: string;
        };
        Returns: boolean;
      };
      unshare_chat: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
        };
        Returns: undefined;
      };
      update_assistant: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_fields: unknown;
        };
        Returns: unknown;
      };
      update_branding: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_changes: unknown;
        };
        Returns: unknown;
      };
      update_claim: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_change: unknown;
        };
        Returns: undefined;
      };
      update_client: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_changes: unknown;
        };
        Returns: undefined;
      };
      update_client_brand: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_workspace_id: string;
          p_changes: unknown;
        };
        Returns: undefined;
      };
      update_conversation: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_id: string;
          p_title?: string | null;
          p_is_pinned?: boolean | null;
          p_branch?: string | null;
        };
        Returns: undefined;
      };
      update_model_settings: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_allowed_models?: unknown | null;
          p_task_models?: unknown | null;
          p_fallback_models?: unknown | null;
        };
        Returns: undefined;
      };
      update_provider_key: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_key_id: string;
          p_is_active?: boolean | null;
          p_key_name?: string | null;
        };
        Returns: unknown;
      };
      update_summary: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_title?: string | null;
          p_text?: string | null;
          p_version?: number | null;
        };
        Returns: unknown;
      };
      update_tool_server: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_revision: number;
          p_fields: unknown;
        };
        Returns: unknown;
      };
      update_webhook: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_fields: unknown;
        };
        Returns: unknown;
      };
      update_widget: {
        Args: {
          p_tenant_id: string;
          p_actor_id: string;
          p_id: string;
          p_fields: unknown;
        };
        Returns: unknown;
      };
      want_tool_scope: {
        Args: {
          p_tenant_id: string;
          p_id: string;
          p_scope: string;
        };
        Returns: undefined;
      };
      watch_visitor_chats: {
        Args: {
          p_watches: unknown;
        };
        Returns: unknown;
      };
      withdraw_turn: {
        Args: {
          p_tenant_id: string;
          p_member_id: string;
          p_conversation_id: string;
          p_reply_id: string;
          p_error_text: string;
          p_former_leaf_id?: string | null;
          p_phrases?: unknown | null;
        };
        Returns: undefined;
      };
      write_segment: {
        Args: {
          p_tenant_id: string;
          p_lease_id: string;
          p_segment: unknown;
          p_replaces: unknown;
        };
        Returns: undefined;
      };
    };
  };
};
