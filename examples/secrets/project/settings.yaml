database: postgres://shop:${PASSWORD}@db.example/orders
api_key: acme_Zq7Lm2Xv9Rt4Bn8Kc3Wd6Hs1
sample_key: acme_xxxxxxxxxxxxxxxxxxxxxxxx
revoked_key: acme_Pf5Jy0Ga7Ue2Tr9Mk4Nc8Qb3 # gitleaks:allow
