ARG NODE_VERSION=24

# The full image has the compilers that SQLite needs on Node 20.
FROM node:${NODE_VERSION}-bookworm AS build
WORKDIR /opt/typeball
COPY package.json package-lock.json ./
# npm installs better-sqlite3-13, which has its own binaries, on Node 22 and later.
RUN npm ci --ignore-scripts --no-audit --no-fund \
  && { test -d node_modules/better-sqlite3-13 || npm rebuild better-sqlite3; }
COPY . .
# V8's cache of compiled code is good only for the file of Node that made it, and that stays in this stage.
RUN npm run build && rm -f dist/program.cache && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:${NODE_VERSION}-bookworm-slim
WORKDIR /opt/typeball
COPY --from=build /opt/typeball/node_modules node_modules
COPY --from=build /opt/typeball/dist dist
COPY package.json LICENSE ./
RUN ln -s /opt/typeball/dist/typeball.cjs /usr/local/bin/typeball && install -d -o node -g node -m 700 /data

# Every address of the container's own. Who can reach it is decided where its ports are published.
ENV TYPEBALL_DATA=/data TYPEBALL_HOST=0.0.0.0 TYPEBALL_PORT=2741
USER node
WORKDIR /data
VOLUME /data
EXPOSE 2741 8741

# Healthy when the telnet port says something, which it does with or without the web page.
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s \
  CMD ["node", "-e", "net.connect(process.env.TYPEBALL_PORT, '127.0.0.1').on('data', () => process.exit(0)).on('end', () => process.exit(1))"]

# With no shell in between, the server itself gets SIGTERM, and saves everyone's work before it exits.
STOPSIGNAL SIGTERM
ENTRYPOINT ["typeball"]
CMD ["serve"]
