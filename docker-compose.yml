services:
  typeball:
    build: .
    # After a crash, but not after )SHUTDOWN, which exits with status 0.
    restart: on-failure
    # Only this machine can connect. Read docs/operating.md before opening these to others.
    ports:
      - '127.0.0.1:2741:2741'
      - '127.0.0.1:8741:8741'
    volumes:
      - data:/data
    # Time to save every active workspace as CONTINUE.
    stop_grace_period: 1m
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

volumes:
  data:
