FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
# The image has a Node of its own, so the one that the package brings is left behind.
RUN npm run package && npm prune --omit=dev && rm -rf node_modules/node-linux-* node_modules/.bin

FROM node:24-bookworm-slim
WORKDIR /app
# The embedded PostgreSQL refuses to run as root. A new volume at /data takes this folder's owner.
RUN mkdir /data && chown node:node /data
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
USER node
ENV LIVERY_DATA_DIR=/data

EXPOSE 3000
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["start"]
