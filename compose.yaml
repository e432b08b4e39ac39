services:
  cropup:
    build: .
    restart: unless-stopped
    # Collects the helper processes that end.
    init: true
    ports:
      # For this machine only. Put a proxy with TLS in front.
      - 127.0.0.1:3000:3000
    env_file:
      - path: cropup.env
        required: false
    volumes:
      - data:/data
    # Running requests get 30 seconds.
    stop_grace_period: 40s
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']

volumes:
  data:
