FROM node:24-bookworm-slim
WORKDIR /app
# The embedded PostgreSQL refuses to run as root. A new volume at /data takes this folder's owner.
RUN mkdir /data && chown node:node /app /data
USER node
ENV NEXT_TELEMETRY_DISABLED=1 LIVERY_DATA_DIR=/data

COPY --chown=node:node package.json package-lock.json ./
RUN npm ci --omit=dev && npm cache clean --force
COPY --chown=node:node . .
RUN node --import tsx cli/main.ts build

EXPOSE 3000
ENTRYPOINT ["node", "--import", "tsx", "cli/main.ts"]
CMD ["start"]
